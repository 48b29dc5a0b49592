import { ActionDialog, Button, Detail, FailureNotice, Select, Skeleton, toast } from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api, queryClient, trpc } from "../../api";
import { useAppInfo } from "../../app-info";
import { useMessages } from "../../messages/catalogue";
import { type Language, languages } from "../../messages/languages";

const options = Object.entries(languages).map(([value, { name }]) => ({
  value: value as Language,
  label: name,
}));

function LanguageDialog({ current, onClose }: { current: Language; onClose: () => void }): ReactNode {
  const { language: words } = useMessages().profile;
  const [language, setLanguage] = useState(current);
  const save = useMutation({
    mutationFn: () => api.gdpr.profile.mutate({ language }),
    async onSuccess() {
      await queryClient.invalidateQueries(trpc.gdpr.language.queryFilter());
      onClose();
      toast(words.done);
    },
  });
  return (
    <ActionDialog
      title={words.edit}
      description={words.description}
      action={words.action}
      status={save}
      onAction={save.mutate}
      onClose={onClose}
    >
      <Select label={words.label} options={options} value={language} onChange={setLanguage} />
    </ActionDialog>
  );
}

export function MailLanguage(): ReactNode {
  const { language: words, changeEmail } = useMessages().profile;
  const { defaultLanguage } = useAppInfo();
  const { data, error } = useQuery(trpc.gdpr.language.queryOptions());
  const [isEditing, setEditing] = useState(false);
  if (!data) {
    return (
      <Detail label={words.label}>
        {error ? <FailureNotice error={error} /> : <Skeleton className="my-2.5 h-3 w-24" />}
      </Detail>
    );
  }
  const current = data.language ?? defaultLanguage;
  return (
    <Detail label={words.label}>
      <span lang={current} className="me-auto">
        {languages[current].name}
      </span>
      <Button size="small" aria-label={words.edit} onPress={() => setEditing(true)}>
        {changeEmail.button}
      </Button>
      {isEditing && <LanguageDialog current={current} onClose={() => setEditing(false)} />}
    </Detail>
  );
}
