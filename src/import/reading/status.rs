//! What a status or a document type says of a row, where its words are known.
//!
//! The words only set the first ticks. Any value that they miss is shown to the user as unknown.

use super::names::Name;
use crate::import::LeftOut;
use crate::text::words::{fold, listed};

const CANCELLED: &str = "cancel cancelled canceled void voided failed rejected storno storniert \
    abgebrochen abgesagt fehlgeschlagen annule annulee echouee cancelado cancelada anulado anulada \
    fallido annullato annullata cancellato geannuleerd anulowane anulowano makulerad annulleret \
    kansellert iptal zruseno dibatalkan отменен отменено отмена 取消 已取消 キャンセル";
const NOT_FINAL: &str = "draft drafts quotation quote estimate proposal inquiry proforma forma trash \
    deleted expired declined abandoned lost entwurf angebot anfrage brouillon devis borrador \
    presupuesto cotizacion rascunho orcamento cotacao bozza preventivo offerta offerte concept";
const RETURNS: &str = "return returns refund refunds credit retouren retours devoluciones devolucoes \
    retoure gutschrift rucksendung retour avoir remboursement devolucion abono reembolso devolucao";
const REFUNDED: &str = "refunded returned erstattet ruckerstattet rembourse remboursee reembolsado";
/// Sage's, SAP's and others' codes for a credit note.
const CREDIT_CODES: &str = "sc cn cm cr crn g2 gs nc";
const MOVEMENTS: &str = "purchase bill transfer adjustment adjmt output consumption production \
    assembly scrap einkauf umlagerung zugang abgang achat transfert compra traspaso transferencia";
const ORDERS: &str = "order auftrag kundenauftrag commande pedido ordine";
const INVOICES: &str = "invoice rechnung facture factura fatura fattura factuur";
const DELIVERIES: &str =
    "fulfillment fulfilment delivery shipment lieferschein lieferung livraison albaran";
const SALES: &str = "sale sales sold verkauf vente venta venda vendita";
const VALID: &str = "open closed complete completed done shipped unshipped delivered fulfilled \
    unfulfilled paid unpaid pending processing process progress confirmed invoiced billed authorized \
    new released approved hold payment locked offen erledigt geliefert versendet bezahlt abgeschlossen \
    livre livree payee terminee entregado enviado pagado completado entregue pago evaso";
const QUALIFIERS: &str =
    "not nicht non no nao partial partially partly teilweise partiellement parcialmente";

/// What a column is, among those that sort rows into kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sorting {
    Status,
    DocumentType,
    /// Anything in it marks a cancellation, as under "Cancelled at".
    Cancellation,
    /// A warehouse, or a column whose heading is not known. It may matter.
    Other,
    /// A customer, a country or the like.
    Incidental,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OrderStatus {
    Unknown,
    Valid,
    Sale,
    /// The next three are the papers of one sale, which an export may all list.
    Order,
    Invoice,
    Delivery,
    /// Stock that came in or moved, which a ledger lists beside its sales.
    Movement,
    /// A draft or a quotation.
    NotFinal,
    Cancelled,
    /// The order itself was refunded.
    Refunded,
    /// A return or a credit note, which may undo an earlier order.
    Credit,
}

impl OrderStatus {
    pub fn of(value: &str, sorting: Sorting, heading: Name) -> Self {
        let value = fold(value);
        let has = |list| value.split(|c: char| !c.is_alphabetic()).any(|word| listed(list, word));
        let is_type = sorting == Sorting::DocumentType;
        // RE is a return among SAP's types of order, but a German invoice among documents.
        let is_credit_code =
            listed(CREDIT_CODES, &value) || value == "re" && heading.is_of_orders();
        match sorting {
            Sorting::Incidental => Self::Valid,
            Sorting::Cancellation if says_no(&value) => Self::Valid,
            Sorting::Cancellation => Self::Cancelled,
            Sorting::Other if listed(CANCELLED, &value) => Self::Cancelled,
            Sorting::Other => Self::Unknown,
            _ if has(QUALIFIERS) => Self::Valid,
            _ if has(CANCELLED) => Self::Cancelled,
            _ if has(NOT_FINAL) || value.contains("pending payment") => Self::NotFinal,
            _ if has(REFUNDED) => Self::Refunded,
            _ if is_type && (is_credit_code || has(RETURNS) && !has("card")) => Self::Credit,
            _ if is_type && has(MOVEMENTS) => Self::Movement,
            _ if is_type && !heading.is_of_orders() && has(ORDERS) => Self::Order,
            _ if is_type && !heading.is_of_orders() && has(INVOICES) => Self::Invoice,
            _ if is_type && !heading.is_of_orders() && has(DELIVERIES) => Self::Delivery,
            _ if has(SALES) || has(ORDERS) => Self::Sale,
            _ if has(VALID) => Self::Valid,
            _ => Self::Unknown,
        }
    }

    /// Whether such rows count, before the column's other values are known.
    pub fn is_demand(self) -> bool {
        !matches!(self, Self::NotFinal | Self::Cancelled | Self::Refunded | Self::Credit)
    }

    /// Whether a column that also has `other` rows shows that these are no demand of their own.
    pub fn yields_to(self, other: Self) -> bool {
        use OrderStatus::{Delivery, Invoice, Movement, Order, Sale};
        matches!(
            (self, other),
            (Invoice, Order)
                | (Delivery, Order | Invoice)
                | (Movement, Sale | Order | Invoice | Delivery)
        )
    }
}

/// Whether a cell under a heading such as "Cancelled" says that it was not.
fn says_no(cell: &str) -> bool {
    listed("0 00 0.0 n no none false f nein falsch non faux nao falso nee", cell)
        || cell.starts_with("0000")
        || cell.starts_with("not ")
        || cell.starts_with("nothing ")
        || cell.starts_with("nicht")
}

impl LeftOut {
    /// Counts a row of a kind that is not demand.
    pub(super) fn exclude(&mut self, status: OrderStatus) {
        match status {
            OrderStatus::Cancelled => self.cancelled += 1,
            OrderStatus::Credit | OrderStatus::Refunded => self.returns += 1,
            _ => self.other_kinds += 1,
        }
    }
}
