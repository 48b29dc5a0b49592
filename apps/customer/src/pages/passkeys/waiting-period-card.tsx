import { Card, CardBody, FailureNotice, Switch, toast } from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, queryClient, trpc } from "../../api";
import { useMessages } from "../../messages/catalogue";

/** Offered from the second passkey on: with only one, losing it would mean waiting to get back in. */
export function WaitingPeriodCard({ passkeyCount }: { passkeyCount: number }): ReactNode {
  const { takeover, locale } = useMessages();
  const { hold: words } = takeover;
  const hold = useQuery(trpc.auth.recovery.status.queryOptions()).data?.hold;
  const change = useMutation({
    mutationFn: (enabled: boolean) => api.auth.recovery.setHold.mutate({ enabled }),
    async onSuccess({ enabled }) {
      await queryClient.invalidateQueries(trpc.auth.recovery.status.queryFilter());
      toast(enabled ? words.turnedOn : words.turnedOff);
    },
  });
  if (!hold) return null;

  const isChoice = hold.enabledHours > hold.minimumHours && (hold.enabled || passkeyCount >= 2);
  if (!isChoice && hold.minimumHours === 0) return null;
  const hours = new Intl.NumberFormat(locale, { style: "unit", unit: "hour", unitDisplay: "long" });
  return (
    <Card title={words.title} description={words.description}>
      <CardBody>
        {hold.minimumHours > 0 && <p>{words.minimum(hours.format(hold.minimumHours))}</p>}
        {isChoice && (
          <Switch
            label={words.label(hours.format(hold.enabledHours))}
            description={words.hint}
            isSelected={hold.enabled}
            isReadOnly={change.isPending}
            onChange={(enabled) => change.mutate(enabled)}
          />
        )}
        <FailureNotice error={change.error} />
      </CardBody>
    </Card>
  );
}
