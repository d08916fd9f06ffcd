import { renderSVG } from "uqr";
import { h } from "../dom";
import { openDialog } from "./dialog";
import { localWarning, TOO_LARGE } from "./share";

/** The most that a QR code holds. */
const QR_BYTES = 2953;
const LONGEST_LINK_SHOWN = 100;

export function showQrCode(link: string | undefined): void {
  const title = "Open this on your phone";
  if (!link || link.length > QR_BYTES) {
    openDialog(title, h("p", {}, link ? "This document is too long for a QR code. Use Share instead." : TOO_LARGE));
    return;
  }
  const src = `data:image/svg+xml,${encodeURIComponent(renderSVG(link, { ecc: "L", border: 4 }))}`;
  openDialog(
    title,
    h("img", { class: "qr", src, alt: "QR code of the link to this document" }),
    link.length <= LONGEST_LINK_SHOWN && h("p", { class: "address" }, link),
    localWarning(),
  );
}
