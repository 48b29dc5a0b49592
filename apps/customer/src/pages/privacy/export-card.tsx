import {
  Badge,
  Button,
  buttonClass,
  Card,
  CardBody,
  Facts,
  FailureNotice,
  formatDateTime,
  Item,
  ItemList,
  Notice,
  Progress,
  RelativeTime,
} from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import { Download, FileArchive } from "lucide-react";
import type { ReactNode } from "react";
import { api, type Outputs, trpc } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { useSession } from "../../session";
import { OnHold } from "../../shell/on-hold";

type Export = Outputs["gdpr"]["exports"][number];

function formatSize(bytes: number, locale: string): string {
  const [unit, size] = bytes < 1e6 ? ["kilobyte", 1e3] : ["megabyte", 1e6];
  return new Intl.NumberFormat(locale, { style: "unit", unit, maximumSignificantDigits: 3 }).format(
    bytes / size,
  );
}

function ReadyExport({ createdAt, sizeBytes, expiresAt, downloadUrl }: Export): ReactNode {
  const {
    privacy: { export: words },
    locale,
  } = useMessages();
  const { restrictedUntil } = useSession();
  const name = words.copy(formatDateTime(createdAt, locale));
  // The path alone, since the session's cookie belongs to whichever of the app's origins this page is on.
  const download = downloadUrl && !restrictedUntil && (
    <a
      href={new URL(downloadUrl).pathname}
      download
      aria-label={words.downloadOf(name)}
      className={buttonClass({ variant: "primary", size: "small" })}
    >
      <Download size={16} />
      {words.download}
    </a>
  );
  return (
    <Item
      icon={FileArchive}
      tone="accent"
      title={name}
      badges={<Badge tone="success">{words.ready}</Badge>}
      actions={download}
    >
      <Facts>
        {sizeBytes && formatSize(sizeBytes, locale)}
        {expiresAt && <RelativeTime time={expiresAt} phrase={words.deleted} />}
      </Facts>
    </Item>
  );
}

export function ExportCard(): ReactNode {
  const { export: words } = useMessages().privacy;
  const exports = useQuery(
    trpc.gdpr.exports.queryOptions(undefined, {
      refetchInterval: ({ state }) => (state.data?.[0]?.status === "building" ? 1000 : false),
    }),
  );
  const request = useMutation({
    mutationFn: () => api.gdpr.export.mutate(),
    onSuccess: () => exports.refetch(),
  });
  const latest = exports.data?.[0];
  const isBuilding = latest?.status === "building";
  const ready = exports.data?.filter(({ status }) => status === "ready") ?? [];
  const error = request.error ?? exports.error;

  const requestButton = (
    <OnHold>
      {(hold) => (
        <Button {...hold} isPending={request.isPending || isBuilding} onPress={() => request.mutate()}>
          {words.request}
        </Button>
      )}
    </OnHold>
  );
  return (
    <>
      <Card title={words.title} description={words.description} actions={requestButton}>
        {(error || latest?.status === "failed") && (
          <CardBody>
            {error ? <FailureNotice error={error} /> : <Notice tone="warning">{words.failed}</Notice>}
          </CardBody>
        )}
        {isBuilding && (
          <CardBody>
            <Progress label={words.building} value={latest.percentDone || undefined} />
            <p className="text-muted">{words.willMail}</p>
          </CardBody>
        )}
        {ready.length > 0 && (
          <ItemList label={words.list}>
            {ready.map((copy) => (
              <ReadyExport key={copy.id} {...copy} />
            ))}
          </ItemList>
        )}
      </Card>
      <p role="status" className="sr-only">
        {request.isSuccess && latest?.status === "ready" && words.isReady}
      </p>
    </>
  );
}
