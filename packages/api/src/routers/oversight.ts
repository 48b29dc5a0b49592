import { acknowledgeAlert } from "../flows/alerts/acknowledge-alert";
import { listAlerts } from "../flows/alerts/list-alerts";
import { listFlags, resetFlag, setFlag } from "../flows/flags/manage-flags";
import { dismissMail, listTroubledMail, retryMail } from "../flows/mail/failed-mail";
import { getOverview } from "../flows/overview/get-overview";
import { disableOperator, enableOperator, setOperatorRole } from "../flows/team/change-standing";
import { inviteOperator, reinviteOperator } from "../flows/team/invite-operator";
import { listTeam } from "../flows/team/list-team";
import { invalidateToken } from "../flows/tokens/invalidate-token";
import { listTokens } from "../flows/tokens/list-tokens";

/** The part of `operator.*` that looks after the installation rather than one customer. */
export const oversightRoutes = {
  overview: getOverview,
  team: {
    list: listTeam,
    invite: inviteOperator,
    reinvite: reinviteOperator,
    setRole: setOperatorRole,
    disable: disableOperator,
    enable: enableOperator,
  },
  tokens: { list: listTokens, invalidate: invalidateToken },
  flags: { list: listFlags, set: setFlag, reset: resetFlag },
  mail: { list: listTroubledMail, retry: retryMail, dismiss: dismissMail },
  alerts: { list: listAlerts, acknowledge: acknowledgeAlert },
};
