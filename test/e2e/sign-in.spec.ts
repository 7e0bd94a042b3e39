import { button, chooseAction, expect, openScreen, submitDialog, test } from './fixtures.ts';

const PASSWORD = 'sample password';

test('a reseller chooses a password by link, works on a phone, and is shut out with the reason', async ({
  cli,
  page,
  browser,
}) => {
  await cli.succeed('init');
  const { id } = await cli.call('resellers.create', { username: 'harbor' });
  const owner = await browser.newPage();
  await owner.goto((await cli.serve()).link);
  await openScreen(owner, 'Resellers');
  await chooseAction(owner, 'harbor', 'Password link');
  await button(owner, 'Make link').click();
  const link = await owner.getByRole('textbox', { name: 'Password link' }).inputValue();
  await owner.close();

  await page.setViewportSize({ width: 390, height: 780 });
  await page.goto(link);
  await page.getByLabel('New password', { exact: true }).fill(PASSWORD);
  await page.getByLabel('New password again').fill(PASSWORD);
  await button(page, 'Save password').click();
  await expect(page.getByRole('status')).toContainText('The password of harbor is saved');
  await page.getByRole('link', { name: 'Back to sign-in' }).click();

  async function signIn(password: string) {
    await page.getByLabel('Username').fill('harbor');
    await page.getByLabel('Password', { exact: true }).fill(password);
    await button(page, 'Sign in').click();
  }
  async function fromAccountMenu(name: string) {
    await button(page, 'Account').click();
    await page.getByRole('menuitem', { name }).click();
  }

  await button(page, 'Forgot your password?').click();
  await page.getByLabel('Username').fill('harbor');
  await button(page, 'Email me a link').click();
  await expect(page.getByRole('status')).toContainText('does not send email');
  await button(page, 'Back to sign-in').click();
  await signIn('guess');
  await expect(page.getByRole('alert')).toHaveText('The username or the password is wrong.');
  await signIn(PASSWORD);

  await fromAccountMenu('Change password');
  const changed = 'another password';
  await submitDialog(page, {
    'Current password': PASSWORD,
    'New password': changed,
    'New password again': changed,
  });
  await fromAccountMenu('Sign-ins');
  await expect(page.getByRole('dialog')).toContainText('This browser');
  await button(page, 'Sign out everywhere').click();
  await signIn(changed);

  await expect(button(page, 'Account')).toBeVisible();
  await cli.call('resellers.update', { id, active: false });
  await expect(page.getByRole('heading', { name: 'Sign in' })).toBeVisible();
  await expect(page.getByRole('main').getByRole('alert')).toHaveText('This account is deactivated.');
});
