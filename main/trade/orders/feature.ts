import type { Feature } from '../../kernel/feature.ts';
import { cancelOrder, placeOrder } from './place.ts';
import { getOrder, listOrders, orderView } from './view.ts';

export const orderFeature = {
  handlers: {
    'orders.create': async (tx, input) => orderView(tx, await placeOrder(tx, input)),
    'orders.cancel': async (tx, input) => orderView(tx, await cancelOrder(tx, input)),
    'orders.limits': async ({ settings }) => ({ maxQuantity: settings['reseller.bulk_max_quantity'] }),
    'orders.get': getOrder,
    'orders.list': listOrders,
  },
} satisfies Feature;
