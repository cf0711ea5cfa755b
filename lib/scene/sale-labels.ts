export const LABEL_NAMES = ["total", "toPay", "paid", "change", "due", "void", "discount", "thanks"] as const;
export type Labels = Record<(typeof LABEL_NAMES)[number], string>;

function labels(
  ...[total, toPay, paid, change, due, voided, discount, thanks]: [
    string,
    string,
    string,
    string,
    string,
    string,
    string,
    string,
  ]
): Labels {
  return { total, toPay, paid, change, due, void: voided, discount, thanks };
}

const ENGLISH = labels("TOTAL", "TO PAY", "PAID", "CHANGE", "DUE", "VOID", "DISCOUNT", "Thank you");
const NORWEGIAN = labels("SUM", "Å BETALE", "BETALT", "TILBAKE", "REST", "ANNULLERT", "RABATT", "Takk");

/** The translations are model-made. */
const BY_LANGUAGE: ReadonlyMap<string, Labels> = new Map([
  ["de", labels("SUMME", "ZU ZAHLEN", "GEGEBEN", "RÜCKGELD", "OFFEN", "STORNO", "RABATT", "Vielen Dank")],
  ["fr", labels("TOTAL", "À PAYER", "PAYÉ", "RENDU", "RESTE", "ANNULATION", "REMISE", "Merci")],
  ["es", labels("TOTAL", "A PAGAR", "PAGADO", "CAMBIO", "PENDIENTE", "ANULADO", "DESCUENTO", "Gracias")],
  ["it", labels("TOTALE", "DA PAGARE", "PAGATO", "RESTO", "RESIDUO", "STORNO", "SCONTO", "Grazie")],
  ["pt", labels("TOTAL", "A PAGAR", "PAGO", "TROCO", "EM FALTA", "ANULADO", "DESCONTO", "Obrigado")],
  ["nl", labels("TOTAAL", "TE BETALEN", "BETAALD", "WISSELGELD", "RESTANT", "CORRECTIE", "KORTING", "Bedankt")],
  ["sv", labels("TOTALT", "ATT BETALA", "BETALT", "VÄXEL", "KVAR", "MAKULERAD", "RABATT", "Tack")],
  ["da", labels("I ALT", "AT BETALE", "BETALT", "RETUR", "REST", "ANNULLERET", "RABAT", "Tak")],
  ["nb", NORWEGIAN],
  ["no", NORWEGIAN],
  ["pl", labels("SUMA", "DO ZAPŁATY", "WPŁATA", "RESZTA", "POZOSTAŁO", "STORNO", "RABAT", "Dziękujemy")],
]);

/** English where the language has none. */
export function labelsFor(language: string): Labels {
  return BY_LANGUAGE.get(language) ?? ENGLISH;
}
