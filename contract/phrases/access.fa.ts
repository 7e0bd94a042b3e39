import type english from './access.ts';

export default {
  'access.notSignedIn': 'وارد شوید یا «Authorization: Bearer KEY» را بفرستید.',
  'access.othersCustomer': '{{name}} مشتری نمایندهٔ دیگری است.',
  'access.noCustomer': 'مشتری {{id, number}} وجود ندارد.',
  'access.noGroup': 'گروه دسترسی {{id, number}} وجود ندارد.',
  'access.maxDepth': 'سطح پایین‌تری ممکن نیست: به سقف {{max, number}} سطح نمایندگی رسیده‌اید.',
  'access.requestIdReused': 'این requestId قبلاً برای درخواست دیگری به کار رفته است.',
  'access.addressNotAllowed': 'استفاده از این حساب از نشانی {{address}} مجاز نیست.',
  'access.parentDeactivated': 'حساب بالادست این حساب غیرفعال است.',
  'access.deactivated': 'این حساب غیرفعال است.',
  'access.blockFromAbove': 'این مسدودی از بالادست شما اعمال شده و نمی‌توانید آن را بردارید.',
  'access.operatorOnlyField': 'فقط مدیر می‌تواند {{field}} را تعیین کند.',
  'access.suspendedReadsOnly': 'این حساب تعلیق شده و فقط امکان مشاهده دارد.',
  'access.operatorOnly': 'فقط مدیر می‌تواند این کار را انجام دهد.',
  'access.needsPermission': 'برای این کار به دسترسی {{permission}} نیاز دارید.',
  'access.nobodyToActAs': 'نمایندهٔ {{id, number}} برای ورود به‌جای او وجود ندارد.',
  'access.actAsIsOperators': 'فقط مدیر می‌تواند به‌جای نماینده وارد شود.',
  'access.resellerSuspended': '{{name}} تعلیق شده است.',
  'access.notDirectChild': '{{name}} زیرنمایندهٔ مستقیم شما نیست.',
  'access.notYourself': 'این کار را برای زیرنمایندگانتان می‌توانید انجام دهید، نه برای خودتان.',
  'access.noReseller': 'نمایندهٔ {{id, number}} وجود ندارد.',
} satisfies Record<keyof typeof english, string>;
