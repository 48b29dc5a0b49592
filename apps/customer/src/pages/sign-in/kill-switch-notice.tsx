import { Notice } from "@keyfold/ui";
import type { ReactNode } from "react";
import { useAppInfo } from "../../app-info";
import { useCoreMessages } from "../../messages/catalogue";

export function KillSwitchNotice(): ReactNode {
  const { reasons } = useCoreMessages();
  return useAppInfo().authDisabled && <Notice tone="warning">{reasons.auth_disabled}</Notice>;
}
