import type english from './connections.ts';

export default {
  'connections.assigned': '{{panel}} به {{reseller}} واگذار شد',
  'connections.unassigned': '{{panel}} از {{reseller}} گرفته شد',
  'connections.restrictedFromAbove': 'این پنل از بالادست شما محدود شده و نمی‌توانید دسترسی آن را گسترش دهید.',
  'connections.serviceUnavailable': 'سرویس «{{service}}» روی این پنل در دسترس نیست.',
  'connections.notAssigned': 'پنل {{panelId, number}} به {{name}} واگذار نشده است.',
  'connections.takesNoToken': '{{label}} نام کاربری و گذرواژه می‌گیرد، نه توکن.',
  'connections.tokenOrPassword': 'یا توکن بدهید یا گذرواژه، نه هر دو.',
  'connections.removed': 'پنل {{name}} حذف شد',
  'connections.purchaseMayHaveArrived': 'شاید خریدی به {{name}} رسیده باشد. باید یک بار دیگر خوانده شود.',
  'connections.stillHasConfigs': '{{name}} هنوز کانفیگ دارد. ابتدا آن‌ها را حذف کنید.',
  'connections.updated': 'پنل {{name}} تغییر کرد: {{changed, fields}}',
  'connections.added': 'پنل {{name}} افزوده شد',
  'connections.alreadyConnected': 'این نشانی با همین ورود از پیش با نام {{name}} وصل شده است.',
  'connections.loginInAddress': 'نام کاربری و رمز را در نشانی ننویسید: فیلد جداگانه دارند.',
  'connections.missing': 'پنل {{id, number}} وجود ندارد.',
} satisfies Record<keyof typeof english, string>;
