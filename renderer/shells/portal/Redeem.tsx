import { useState } from 'react';
import type { ErrorBody } from '../../../contract/errors.ts';
import type { PortalPage } from '../../../contract/methods/portal.ts';
import { newRequestId, request } from '../../base/api/request.ts';
import { preferences } from '../../base/text/preferences.ts';
import { useText } from './strings.ts';
import classes from './Portal.module.css';

const termsOf = ({ expiresAt, firstUseDays, trafficBytes }: PortalPage) =>
  `${expiresAt} ${firstUseDays} ${trafficBytes}`;

/** The core's phrases weigh a fifth of this page, so they are fetched only for a refusal that is not in English. */
async function inReadersWords({ message, phrase }: ErrorBody): Promise<string> {
  if (preferences().language === 'en') return message;
  try {
    const { wordingFor } = await import('../../../contract/phrases/wording.ts');
    return (await wordingFor(preferences())).say(phrase, message);
  } catch {
    return message;
  }
}

export function Redeem(props: { token: string; page: PortalPage; onRedeemed: () => Promise<void> }) {
  const { token, page, onRedeemed } = props;
  const t = useText();
  // A try that is repeated after a lost answer keeps its id, so that it is not taken for a used card.
  const [typed, setTyped] = useState({ code: '', requestId: '' });
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<string>();
  const [redeemedOn, setRedeemedOn] = useState<PortalPage>();

  async function redeem() {
    setRedeemedOn(undefined);
    if (typed.code.trim() === '') return setProblem(t('card.empty'));
    setProblem(undefined);
    setBusy(true);
    const reply = await request('portal.redeem', { token, ...typed }).catch(() => null);
    if (reply && 'result' in reply) {
      setTyped({ code: '', requestId: '' });
      await onRedeemed();
      setRedeemedOn(page);
    } else {
      setProblem(reply ? await inReadersWords(reply.error) : t('noAnswer'));
    }
    setBusy(false);
  }

  function outcome() {
    // While `page` is the object that the card was redeemed on, no newer answer has come.
    if (page.renewing || page === redeemedOn) return t('card.waiting');
    if (!redeemedOn) return null;
    const isRenewed =
      termsOf(page) !== termsOf(redeemedOn) || (page.usedBytes ?? 0) < (redeemedOn.usedBytes ?? 0);
    return t(isRenewed ? 'card.accepted' : 'card.unchanged');
  }

  return (
    <section>
      <h2>{t('card.title')}</h2>
      <form
        className={classes.entry}
        onSubmit={(event) => {
          event.preventDefault();
          void redeem();
        }}
      >
        <input
          className={classes.code}
          dir="ltr"
          aria-label={t('card.code')}
          aria-invalid={problem !== undefined}
          aria-describedby="problem"
          placeholder={t('card.code')}
          // Written out, because this page loads no zod. A test compares it with the contract.
          maxLength={100}
          autoComplete="off"
          autoCapitalize="characters"
          spellCheck={false}
          value={typed.code}
          onChange={(event) => setTyped({ code: event.target.value, requestId: newRequestId() })}
        />
        <button type="submit" disabled={busy}>
          {t('card.action')}
        </button>
      </form>
      <p id="problem" role="alert" className={classes.problem}>
        {problem}
      </p>
      <output>{outcome()}</output>
    </section>
  );
}
