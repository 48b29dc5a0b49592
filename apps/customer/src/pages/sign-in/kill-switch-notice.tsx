import { Notice } from "@keyfold/ui";
import type { ReactNode } from "react";
import { useAppInfo } from "../../app-info";
import { useMessages } from "../../messages/catalogue";

export function KillSwitchNotice(): ReactNode {
  const { reasons } = useMessages();
  return useAppInfo().authDisabled && <Notice tone="warning">{reasons.auth_disabled}</Notice>;
}
