import { lineOfText, linesOfText, optionalLine } from "@keyfold/text/bounded";
import { z } from "zod";

export { lineOfText, linesOfText };

export const displayName = lineOfText(200);
export const passkeyLabel = lineOfText(100);
export const searchText = optionalLine(254);
export const linkToken = z.string().trim().min(1).max(200);
