export default {
  open: 'باز کردن تقویم',
  clear: 'پاک کردن تاریخ',
  range: 'بازهٔ تاریخ',
  from: 'از تاریخ',
  to: 'تا تاریخ',
  apply: 'اعمال',
  previousYear: 'سال قبل',
  nextYear: 'سال بعد',
  unreadable: 'چنین روزی وجود ندارد. به شکل {{example}} بنویسید.',
  tooEarly: '{{day}} یا پس از آن را انتخاب کنید.',
  tooLate: '{{day}} یا پیش از آن را انتخاب کنید.',
};
