import { ActionDialog, Button, Detail, Select, toast } from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api, queryClient, trpc } from "../../api";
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
  const { data } = useQuery(trpc.gdpr.language.queryOptions());
  const [isEditing, setEditing] = useState(false);
  const current = data?.language ?? "en";
  return (
    <Detail label={words.label}>
      <span lang={current} className="me-auto">
        {data && languages[current].name}
      </span>
      <Button size="small" aria-label={words.edit} onPress={() => setEditing(true)}>
        {changeEmail.button}
      </Button>
      {isEditing && <LanguageDialog current={current} onClose={() => setEditing(false)} />}
    </Detail>
  );
}
