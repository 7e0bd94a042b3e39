import type { z } from 'zod';
import { asciiDigits } from '../../../contract/digits.ts';
import { name, note, text } from '../../../contract/fields.ts';
import { comment } from '../../../contract/methods/configs.ts';
import { importFields, type ImportField, type ImportKind } from '../../../contract/methods/imports.ts';
import { email, phone, username } from '../../../contract/methods/resellers.ts';

export interface FieldRule {
  /** `code` is text that a spreadsheet may have taken for a number. */
  type: 'text' | 'code' | 'amount' | 'gigabytes' | 'date';
  /** Other headings that mean it, the likeliest first. */
  headings: string;
  schema?: z.ZodType<string>;
  /** Each value, and the other words for it. */
  choices?: Record<string, string>;
  required?: boolean;
}

export type FieldRules = Map<ImportField, FieldRule>;

/** Equal for texts that differ only in letter case, spacing, or the keyboard that typed them. */
export function folded(words: string): string {
  const plain = asciiDigits(words.normalize('NFKC')).toLowerCase();
  return plain
    .replaceAll('ي', 'ی')
    .replaceAll('ك', 'ک')
    .replace(/[\s\u200c]+/g, ' ')
    .trim();
}

export const lettersOf = (words: string) =>
  folded(words)
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}]/gu, '');

const usual: Record<ImportField, FieldRule> = {
  username: { type: 'code', headings: 'user,login,account,نام کاربری,логин', schema: name },
  name: { type: 'text', headings: 'full name,display name,نام,имя', schema: name },
  parent: { type: 'code', headings: 'parent username,parent reseller,upline,والد,родитель' },
  balance: { type: 'amount', headings: 'opening balance,wallet,credit,موجودی,баланс' },
  credit_limit: { type: 'amount', headings: 'سقف اعتبار,кредитный лимит' },
  phone: { type: 'code', headings: 'phone number,mobile,telephone,tel,تلفن,موبایل,телефон', schema: phone },
  email: { type: 'text', headings: 'email address,mail,ایمیل,почта', schema: email },
  reseller: { type: 'code', headings: 'reseller username,owner,seller,agent,نماینده,реселлер' },
  note: { type: 'text', headings: 'notes,memo,description,comment,توضیحات,примечание', schema: note },
  plan: { type: 'text', headings: 'plan name,package,tariff,پلن,тариф' },
  panel: { type: 'text', headings: 'panel name,server,پنل,панель' },
  traffic_gb: { type: 'gigabytes', headings: 'traffic,limit gb,data limit,limit,gb,حجم,трафик' },
  expires: { type: 'date', headings: 'expires on,expires at,expiry,expiry date,end date,انقضا,окончание' },
  status: {
    type: 'text',
    headings: 'state,enabled,active,وضعیت,статус',
    choices: { active: 'enabled,on,yes,true,1,expired,فعال', disabled: 'inactive,off,no,false,0,غیرفعال' },
  },
  customer: { type: 'text', headings: 'customer name,client,مشتری,клиент' },
  comment: { type: 'text', headings: 'comments,note,notes,توضیحات,комментарий', schema: comment },
  date: { type: 'date', headings: 'payment date,paid on,day,تاریخ,дата' },
  amount: { type: 'amount', headings: 'amount paid,payment,paid,sum,مبلغ,сумма' },
  paid_by: {
    type: 'text',
    headings: 'how paid,method,payment method,روش پرداخت,способ оплаты',
    choices: {
      cash: 'نقد,نقدی,наличные',
      bank: 'bank transfer,transfer,wire,card,cheque,check,بانک,کارت,банк,карта',
    },
  },
  reference: { type: 'code', headings: 'ref,reference number,receipt,شماره پیگیری,номер', schema: text(80) },
};

const required = { required: true };
const particular: { [Kind in ImportKind]: Partial<Record<ImportField<Kind>, Partial<FieldRule>>> } = {
  resellers: { username: { ...required, schema: username, headings: `${usual.username.headings},reseller` } },
  customers: {
    name: { ...required, headings: `${usual.name.headings},customer,${usual.customer.headings}` },
  },
  configs: { username: { ...required, headings: `${usual.username.headings},config` } },
  payments: {
    date: required,
    amount: required,
    reseller: { ...required, headings: `${usual.reseller.headings},username,payer` },
    // The entry's note holds the reference too.
    note: { schema: text(400) },
  },
};

export function fieldsOf(kind: ImportKind): FieldRules {
  const changes: Partial<Record<ImportField, Partial<FieldRule>>> = particular[kind];
  return new Map(importFields[kind].map((field) => [field, { ...usual[field], ...changes[field] }]));
}
