/** The permission groups that new books start with. */
export default {
  Seller: 'فروشنده',
  'Renewals only': 'فقط تمدید',
  'Read only': 'فقط مشاهده',
  Auditor: 'حسابرس',
};
