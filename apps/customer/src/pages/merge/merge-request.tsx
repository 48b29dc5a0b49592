import {
  Button,
  Card,
  CardBody,
  EmailField,
  FailureNotice,
  Form,
  isolate,
  Notice,
  QueryView,
} from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { queryClient, trpc } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { useSession } from "../../session";

const onSuccess = (): Promise<void> => queryClient.invalidateQueries(trpc.merge.pendingRequest.queryFilter());

function RequestForm(): ReactNode {
  const { request: words } = useMessages().merge;
  const own = useSession().user.email;
  const [email, setEmail] = useState("");
  const { mutate, isPending, error } = useMutation(trpc.merge.request.mutationOptions({ onSuccess }));
  return (
    <div className="max-w-sm">
      <Form onSubmit={() => mutate({ email })} error={error}>
        <EmailField
          label={words.email}
          autoComplete="off"
          validate={(typed) => (typed.trim().toLowerCase() === own ? words.isOwn : null)}
          value={email}
          onChange={setEmail}
        />
        <FailureNotice error={error} />
        <Button type="submit" variant="primary" className="self-start" isPending={isPending}>
          {words.action}
        </Button>
      </Form>
    </div>
  );
}

function SentRequest({ otherEmail }: { otherEmail: string }): ReactNode {
  const { request: words } = useMessages().merge;
  const { mutate, isPending, error } = useMutation(trpc.merge.withdrawRequest.mutationOptions({ onSuccess }));
  const withdraw = (
    <Button size="small" isPending={isPending} onPress={() => mutate()}>
      {words.withdraw}
    </Button>
  );
  return (
    <>
      <Notice tone="success" action={withdraw}>
        {words.sent(isolate(otherEmail))}
      </Notice>
      <FailureNotice error={error} />
    </>
  );
}

export function MergeRequest(): ReactNode {
  const { request: words } = useMessages().merge;
  const query = useQuery(trpc.merge.pendingRequest.queryOptions());
  return (
    <Card title={words.title} description={words.description}>
      {query.isSuccess ? (
        <CardBody>
          {query.data ? <SentRequest otherEmail={query.data.otherEmail} /> : <RequestForm />}
        </CardBody>
      ) : (
        <QueryView query={query}>{() => null}</QueryView>
      )}
    </Card>
  );
}
