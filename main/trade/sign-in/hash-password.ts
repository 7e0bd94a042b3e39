import { hash } from 'bcryptjs';

const BCRYPT_COST = 10;

export async function hashPassword(password: string | undefined): Promise<string | undefined> {
  return password === undefined ? undefined : hash(password, BCRYPT_COST);
}
