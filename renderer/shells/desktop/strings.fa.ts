export default {
  working: { sync: 'در حال همگام‌سازی…', backUp: 'در حال پشتیبان‌گیری…' },
};
