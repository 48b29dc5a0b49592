import { Button } from "@keyfold/ui";
import type { ReactNode } from "react";
import { useMessages } from "../../messages/catalogue";

interface AnswerButtonsProps {
  answering: { isPending: boolean; variables: boolean | undefined; mutate: (allow: boolean) => void };
}

export function AnswerButtons({
  answering: { isPending, variables, mutate },
}: AnswerButtonsProps): ReactNode {
  const { consent: words } = useMessages().apps;
  const button = (allow: boolean): ReactNode => (
    <Button
      variant={allow ? "primary" : undefined}
      size="wide"
      isPending={isPending && variables === allow}
      isDisabled={isPending && variables !== allow}
      onPress={() => mutate(allow)}
    >
      {allow ? words.allow : words.deny}
    </Button>
  );
  return (
    <div className="flex flex-col gap-3">
      {button(true)}
      {button(false)}
    </div>
  );
}
