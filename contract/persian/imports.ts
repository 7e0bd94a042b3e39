/** Reading a file of resellers, configs, customers or payments. */
export default {
  'The file is over the limit of {#} MiB. Split it into smaller ones.':
    'فایل از سقف {1} مگابایت بزرگ‌تر است. آن را به فایل‌های کوچک‌تر تقسیم کنید.',
  'There is no {+} "{}". Add it first, or mend the name.':
    '{1} «{2}» وجود ندارد. ابتدا آن را اضافه یا نام را اصلاح کنید.',
  'More than one {+} is named "{}".': 'بیش از یک {1} با نام «{2}» وجود دارد.',
  'Give a traffic limit above zero, or write "{}".': 'سقف ترافیکی بیشتر از صفر وارد کنید یا بنویسید «{1}».',
  'Not seen on {} yet. The next sync lists it as missing if it is not there.':
    'هنوز روی {1} دیده نشده است. اگر آنجا نباشد، همگام‌سازی بعدی آن را ناموجود نشان می‌دهد.',
  'Takes its limit, expiry and status from {}.': 'سقف، انقضا و وضعیتش را از {1} می‌گیرد.',
  '"{}" is also in row {#}.': '«{1}» در ردیف {2} هم هست.',
  'Has another owner, and keeps it.': 'مالک دیگری دارد و مالکش تغییر نمی‌کند.',
  'Imported before, and renamed or deleted since.': 'قبلاً وارد شده و پس از آن تغییر نام یافته یا حذف شده است.',
  '{} buys plans, so name the plan that this config renews on.':
    '{1} پلن می‌خرد، پس پلن تمدید این کانفیگ را بنویسید.',
  'Row {#} has a quotation mark that is not closed where its cell ends.':
    'ردیف {1} گیومه‌ای دارد که در پایان خانه بسته نشده است.',
  'This is neither a CSV file nor an XLSX workbook.': 'این فایل نه CSV است و نه XLSX.',
  'The same customer as in row {#}.': 'همان مشتری ردیف {1} است.',
  'A customer of this name is in the books, and stays as it is.':
    'مشتری‌ای با این نام در دفاتر هست و تغییر نمی‌کند.',
  '"{}" is not a date from 1971 to 2099 in this column\'s order. Write it as 2026-03-21.':
    '«{1}» با ترتیب این ستون، تاریخی بین 1971 و 2099 میلادی نیست. آن را مانند \u20662026-03-21\u2069 بنویسید.',
  '"{}" can mean more than one day. Which is it?': '«{1}» می‌تواند بیش از یک روز باشد. کدام است؟',
  'The file is not UTF-8, and does not say its encoding. Which reading of line {#} is right?':
    'فایل UTF-8 نیست و کدگذاری‌اش مشخص نیست. کدام خوانش سطر {1} درست است؟',
  'The file is not valid UTF-8. Save it again as "CSV UTF-8".':
    'فایل UTF-8 معتبر نیست. آن را دوباره با قالب «CSV UTF-8» ذخیره کنید.',
  'The text was read as {}, the one code page in which its words make sense.':
    'متن با {1} خوانده شد، تنها کدگذاری‌ای که واژه‌هایش در آن معنا دارد.',
  'The file has more than {#} rows. Split it into smaller ones.':
    'فایل بیش از {1} ردیف دارد. آن را به فایل‌های کوچک‌تر تقسیم کنید.',
  'Row {#} has more than {#} columns. Delete those not needed.':
    'ردیف {1} بیش از {2} ستون دارد. ستون‌های غیرلازم را حذف کنید.',
  'Row {#} has no column "{}".': 'ردیف {1} ستون «{2}» را ندارد.',
  '"{}" is none of the fields: {}.': '«{1}» هیچ‌یک از این فیلدها نیست: {2}.',
  'No column is headed "{+}". Choose the column that holds it.':
    'ستونی با عنوان «{1}» نیست. ستون آن را انتخاب کنید.',
  'Columns {} and {} both look like "{+}". Choose one.':
    'ستون‌های {1} و {2} هر دو به «{3}» می‌مانند. یکی را انتخاب کنید.',
  'The file is empty.': 'فایل خالی است.',
  'The headings are in row {#}. The rows above are left out.':
    'عنوان‌ها در ردیف {1} است. ردیف‌های بالاتر کنار گذاشته می‌شود.',
  'Columns left out: {}.': 'ستون‌های کنارگذاشته: {1}.',
  'Row {#} repeats the headings and is left out.': 'ردیف {1} تکرار عنوان‌هاست و کنار گذاشته می‌شود.',
  'Row {#} holds totals and is left out.': 'ردیف {1} ردیف جمع است و کنار گذاشته می‌شود.',
  'The spreadsheet rounded this to {}. Format the column as text and type it again.':
    'صفحه‌گسترده این مقدار را به {1} گرد کرده است. قالب ستون را متن کنید و آن را دوباره بنویسید.',
  '"{}" must be {}.': '«{1}» باید {2} باشد.',
  'This cell has no heading. Give it one, or put quotes around a value that holds the separator.':
    'این خانه عنوان ندارد. به آن عنوان بدهید، یا مقداری را که جداکننده دارد در گیومه بگذارید.',
  'This cell must not be empty.': 'این خانه نباید خالی باشد.',
  'This text is too long.': 'این متن بیش از حد بلند است.',
  'The spreadsheet has no value here, only {}.': 'صفحه‌گسترده اینجا مقداری ندارد، فقط {1}.',
  '"{}" has no letter or digit.': '«{1}» هیچ حرف یا رقمی ندارد.',
  'Row {#}, column {}: {?}': 'ردیف {1}، ستون {2}: {3}',
  '"{}" may have lost digits. Format the column as a plain number.':
    'شاید رقم‌هایی از «{1}» از دست رفته باشد. قالب ستون را عدد ساده کنید.',
  '"{}" is not a number of {+}.': '«{1}» عددی به {2} نیست.',
  '"{}" can be read in two ways. Which is the decimal mark?': '«{1}» را دو جور می‌توان خواند. ممیز کدام است؟',
  'A payment must be above zero. Enter money paid back as a withdrawal.':
    'پرداخت باید بیشتر از صفر باشد. پول پس‌داده‌شده را به‌عنوان برداشت ثبت کنید.',
  '{#} is in the future.': '{1} در آینده است.',
  'Imported before with another note. If it is a new one, give it a reference.':
    'قبلاً با یادداشت دیگری وارد شده است. اگر پرداخت تازه‌ای است، به آن شمارهٔ پیگیری بدهید.',
  'Settles {$} of debt.': '{1} از بدهی را تسویه می‌کند.',
  'Nothing was owed.': 'بدهی‌ای نبود.',
  'Settles {$} of debt. Tops up the wallet by {$}.': '{1} از بدهی را تسویه و کیف پول را {2} شارژ می‌کند.',
  'Nothing was owed. Tops up the wallet by {$}.': 'بدهی‌ای نبود. کیف پول را {1} شارژ می‌کند.',
  '{$} is more than was owed and goes into wallets as top-ups. Leave out payments that an opening balance already includes.':
    '{1} بیش از بدهی است و به‌عنوان شارژ به کیف پول‌ها می‌رود. پرداخت‌هایی را که در ماندهٔ اول دوره آمده‌اند کنار بگذارید.',
  'Payments that do not say how they were paid are booked as cash.':
    'پرداخت‌هایی که روش پرداخت ندارند نقد ثبت می‌شوند.',
  'There is no sheet "{}". The workbook has: {}.': 'برگهٔ «{1}» وجود ندارد. برگه‌های فایل: {2}.',
  'The workbook has several sheets. Which one holds the {+}?': 'فایل چند برگه دارد. {1} در کدام برگه است؟',
  'Only the sheet "{}" is read.': 'فقط برگهٔ «{1}» خوانده می‌شود.',
  "file must be the file's bytes in base64.": 'محتوای فایل باید در قالب base64 باشد.',
  'This workbook is in the old XLS format or has a password. Save it as plain XLSX or CSV.':
    'این فایل قالب قدیمی XLS یا رمز دارد. آن را به‌صورت XLSX یا CSV ساده ذخیره کنید.',
  'Deleted from the books, and not brought back.': 'از دفاتر حذف شده است و برگردانده نمی‌شود.',
  'Keeps its balance of {$}.': 'موجودی {1} آن حفظ می‌شود.',
  'Already in the books: only the opening balance is new.':
    'از قبل در دفاتر هست: فقط ماندهٔ اول دوره تازه است.',
  'The parents form a cycle: through "{}", "{}" is below itself.':
    'بالادست‌ها حلقه ساخته‌اند: «{2}» از طریق «{1}» زیر خودش قرار می‌گیرد.',
  'Its parent in row {#} must be mended first.': 'ابتدا باید نمایندهٔ بالادستش در ردیف {1} اصلاح شود.',
  'A credit limit must not be negative.': 'سقف اعتبار نباید منفی باشد.',
  'There are no rows below the headings.': 'زیر عنوان‌ها هیچ ردیفی نیست.',
  '{*} Set {} to {}.': '{1} مقدار {2} را {3} بگذارید.',
  'Nothing was imported. Row {#}: {?}': 'چیزی وارد نشد. ردیف {1}: {2}',
  'Nothing was imported. Row {#}, column {}: {?}': 'چیزی وارد نشد. ردیف {1}، ستون {2}: {3}',
  'Nothing was imported. Row {#}: {?} A dry run lists all {#} problems.':
    'چیزی وارد نشد. ردیف {1}: {2} اجرای آزمایشی هر {3} مشکل را فهرست می‌کند.',
  'Nothing was imported. Row {#}, column {}: {?} A dry run lists all {#} problems.':
    'چیزی وارد نشد. ردیف {1}، ستون {2}: {3} اجرای آزمایشی هر {4} مشکل را فهرست می‌کند.',
  'Imported a file of {+}: {#} new, {#} already in the books':
    'فایل {1} وارد شد: {2} مورد تازه و {3} مورد موجود در دفاتر',
  'This is not an XLSX workbook, or it is damaged. Save it again as XLSX or CSV.':
    'این فایل XLSX نیست یا خراب است. آن را دوباره به‌صورت XLSX یا CSV ذخیره کنید.',
  'The workbook unpacks to more than {#} MiB. Save the one sheet as CSV.':
    'حجم بازشدهٔ فایل بیش از {1} مگابایت است. همان یک برگه را به‌صورت CSV ذخیره کنید.',
};
