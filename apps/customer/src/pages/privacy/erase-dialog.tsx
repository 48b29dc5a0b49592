import { ActionDialog, formatDate, TextField, useNow } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import { Archive, LogOut, type LucideIcon, Trash2, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, queryClient, trpc } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { formatLength, periodOf, type PrivacyNotice } from "./periods";

function Effects({ notice }: { notice: PrivacyNotice }): ReactNode {
  const {
    privacy: { erase: words },
    locale,
  } = useMessages();
  const purgeAt = new Date(useNow() + periodOf(notice, "erasureDays").amount * 86_400_000).toISOString();
  const tablesTo = (policy: string): PrivacyNotice["tables"] =>
    notice.tables.filter(({ erase }) => erase === policy);
  const steps: [LucideIcon, string, string[]][] = [
    [LogOut, words.now.title, [words.now.body]],
    [Undo2, words.until.title(formatDate(purgeAt, locale)), [words.until.body]],
    [Trash2, words.goes.title, [words.goes.own, ...tablesTo("delete").map(({ label }) => label)]],
    [
      Archive,
      words.stays.title,
      [
        ...tablesTo("keep").map(({ label, reason }) => words.stays.kept(label, reason ?? "")),
        ...tablesTo("detach").map(({ label }) => words.stays.detached(label)),
        words.stays.history(formatLength(periodOf(notice, "auditDays"), locale)),
      ],
    ],
  ];
  return (
    <div className="flex flex-col gap-3 rounded-xl bg-sunken p-4">
      {steps.map(([Icon, title, items]) => (
        <div key={title} className="flex gap-3">
          <Icon size={16} className="mt-1 text-muted" />
          <div className="min-w-0 wrap-anywhere">
            <h3 className="font-medium">{title}</h3>
            <ul className={`text-muted ${items.length > 1 ? "list-disc ps-4" : ""}`}>
              {items.map((item, index) => (
                <li key={index}>{item}</li>
              ))}
            </ul>
          </div>
        </div>
      ))}
    </div>
  );
}

export function EraseDialog({ notice, onClose }: { notice: PrivacyNotice; onClose: () => void }): ReactNode {
  const {
    privacy: { erase: words },
    locale,
  } = useMessages();
  const navigate = useNavigate();
  const [typed, setTyped] = useState("");
  // Capitals and accents do not count, since not every keyboard has an ö.
  const isConfirmed = typed.trim().localeCompare(words.word, locale, { sensitivity: "base" }) === 0;
  const erase = useMutation({
    mutationFn: () => api.gdpr.erase.mutate(),
    async onSuccess({ purgeAt }) {
      await navigate({ to: "/account-closed", state: { purgeAt }, replace: true });
      queryClient.removeQueries(trpc.auth.pathFilter());
      queryClient.removeQueries(trpc.gdpr.pathFilter());
    },
  });
  return (
    <ActionDialog
      title={words.dialog}
      description={words.downloadFirst}
      action={words.action}
      isDangerous
      isDisabled={!isConfirmed}
      status={erase}
      onAction={erase.mutate}
      onClose={onClose}
    >
      <Effects notice={notice} />
      <TextField
        label={words.typeWord(words.word)}
        autoComplete="off"
        spellCheck="false"
        value={typed}
        onChange={setTyped}
      />
    </ActionDialog>
  );
}
