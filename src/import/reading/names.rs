//! What a column's name says it holds.
//!
//! A name is split into words, compounds too, and stands for the set of their meanings. So
//! `Order Qty`, `ORDERQUANTITY`, `Bestellmenge` and `Quantité commandée` are one name.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::text::words::{fold, listed};

const UNKNOWN: u32 = 1;
const ORDER: u32 = 1 << 1;
const SALE: u32 = 1 << 2;
const DOCUMENT: u32 = 1 << 3;
const NUMBER: u32 = 1 << 4;
const CODE: u32 = 1 << 5;
const DATE: u32 = 1 << 6;
const DAY: u32 = 1 << 7;
const TIME: u32 = 1 << 8;
const CREATED: u32 = 1 << 9;
const QUANTITY: u32 = 1 << 10;
const PIECES: u32 = 1 << 11;
const AMOUNT: u32 = 1 << 12;
const MONEY: u32 = 1 << 13;
const ITEM: u32 = 1 << 14;
const SKU: u32 = 1 << 15;
const BARCODE: u32 = 1 << 16;
const NAME: u32 = 1 << 17;
const DESCRIPTION: u32 = 1 << 18;
const LINE: u32 = 1 << 19;
const STATUS: u32 = 1 << 20;
const CANCELLED: u32 = 1 << 21;
const KIND: u32 = 1 << 22;
const MEASURE: u32 = 1 << 23;
const TOTAL: u32 = 1 << 24;

/// English, German, French, Spanish and Portuguese, and SAP's field names.
const WORDS: &[(u32, &str)] = &[
    (0, "of the on at in is s am der des de du d l la le el del do da em en utc gmt local amazon"),
    (
        ORDER,
        "order auftrag bestell bestellung kundenauftrag commande cde pedido orden ordem encomenda ordine so ord",
    ),
    (
        SALE,
        "sale sales sold orders ordered purchase purchased demand verkauf verkauft verkaufte bestellt \
        bestellte absatz bedarf vente vendu vendue vendues commandee commandees achat demande venta vendida \
        vendidas pedida pedidas compra venda encomendada demanda",
    ),
    (
        DOCUMENT,
        "document doc invoice transaction receipt ticket voucher po beleg rechnung vorgang bon \
        facture factura fatura documento transaccion transacao nota verkaufsb",
    ),
    (NUMBER, "id no nr n num number nbr nummer numero nro key"),
    (CODE, "code cod codigo codice ref reference referenz referencia clave"),
    (DATE, "date datum fecha data dt timestamp datetime zeitpunkt zeitstempel"),
    (DAY, "day when tag jour dia"),
    (TIME, "time zeit uhrzeit heure hora horario"),
    (
        CREATED,
        "created creation placed entered entry posting booked erstellt erstell angelegt erfasst buchung \
        eingang cree creee creado creacion criado criacao emision emissao",
    ),
    (
        QUANTITY,
        "quantity quantities qty quant qnty menge anzahl anz stuckzahl stueckzahl quantite qte \
        cantidad cant ctd quantidade qtd qtde quantita aantal",
    ),
    (PIECES, "units pcs pieces stuck stueck stk unites unidades uds piezas pecas"),
    (AMOUNT, "amount count volume size"),
    (
        MONEY,
        "price cost value revenue tax vat discount fee subtotal profit usd eur gbp preis betrag wert \
        umsatz rabatt prix montant remise precio importe monto preco valor prezzo prijs weight gewicht poids peso",
    ),
    (
        ITEM,
        "item product prod part material listing artikel art produkt teil teile ware article produit \
        articulo producto produto artigo articolo prodotto service inventoryitem model modell modele modelo",
    ),
    (SKU, "sku ugs matnr stockcode sachnummer"),
    (BARCODE, "ean gtin upc asin isbn plu barcode"),
    (NAME, "name nom nombre nome"),
    (
        DESCRIPTION,
        "description desc title bezeichnung beschreibung kurztext designation libelle \
        descripcion descrizione descricao designacao",
    ),
    (LINE, "line lines position pos ligne linea linha"),
    (STATUS, "status state zustand statut etat estado estatus situacao situacion"),
    (
        CANCELLED,
        "cancelled canceled cancellation voided void storno storniert stornierung absagegrund \
        annule annulee annulation cancelado cancelada cancelacion cancelamento anulado anulada",
    ),
    (KIND, "type typ tipo event belegart auftragsart"),
    (MEASURE, "unit uom measure einheit me unite unidad unidade medida"),
    (TOTAL, "total net gesamt totale"),
    (ORDER | NUMBER, "vbeln"),
    (ORDER | DATE, "audat"),
    (CREATED | DATE, "erdat"),
    (ORDER | QUANTITY, "kwmeng"),
];

static MEANINGS: LazyLock<HashMap<&str, u32>> = LazyLock::new(|| {
    let entries = |&(meaning, words): &(u32, &'static str)| {
        words.split_ascii_whitespace().map(move |word| (word, meaning))
    };
    WORDS.iter().flat_map(entries).collect()
});

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Name(u32);

/// A rank says how well a heading suits a role, from 0 for not at all. From this rank it is certain.
pub const SURE: u8 = 3;

impl Name {
    pub fn of(text: &str) -> Self {
        if text.len() > 80 {
            return Self(UNKNOWN);
        }
        let text = fold(&text.replace('#', " no ").replace(['-', '_'], " "));
        // A purchase order is the customer's document. "(- Refund)" is WooCommerce's net quantity.
        let text = text.replace("purchase order", "po").replace("(  refund)", "net");
        // eBay's name for the SKU, and Magento's for the order number.
        let text = text.replace("custom label", "sku").replace("increment id", "order id");
        let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        Self(words.fold(0, |all, word| all | meaning(word)))
    }

    fn has(self, meanings: u32) -> bool {
        self.0 & meanings != 0
    }

    /// Whether it has one of `needed`, and nothing else but `allowed`.
    fn is(self, needed: u32, allowed: u32) -> bool {
        self.has(needed) && !self.has(!(needed | allowed))
    }

    pub fn date_rank(self) -> u8 {
        let when = DATE | TIME | CREATED;
        match () {
            () if self.has(CANCELLED) => 0,
            () if self.has(when) && self.is(ORDER | SALE, when | DOCUMENT) => SURE + 1,
            () if self.is(DATE | CREATED, TIME | DOCUMENT) => SURE,
            () if self.is(DAY | TIME | SALE, ORDER) => 2,
            () => 1,
        }
    }

    pub fn speaks_of_dates(self) -> bool {
        self.has(DATE | DAY | CREATED) || self.is(TIME, ORDER | SALE)
    }

    pub fn quantity_rank(self) -> u8 {
        let allowed = ORDER | SALE | ITEM | LINE | TOTAL | NUMBER | PIECES | DOCUMENT;
        match () {
            () if self.has(MONEY | CANCELLED | DATE | STATUS) => 0,
            () if self.is(QUANTITY, allowed) => {
                SURE + 1 + u8::from(self.has(ORDER | SALE)) * 2 + u8::from(!self.has(TOTAL))
            }
            () if self.is(PIECES, allowed) => SURE,
            () if self.has(QUANTITY | PIECES) => 2,
            () if self.has(NUMBER | CODE | SKU | BARCODE | LINE | TIME | DAY) => 0,
            () if self.is(ORDER | DOCUMENT, 0)
                || self.is(ITEM, 0)
                || self.is(TOTAL, ORDER | ITEM) =>
            {
                0
            }
            () => 1,
        }
    }

    pub fn item_rank(self) -> u8 {
        let (label, words) = (NUMBER | CODE, NAME | DESCRIPTION);
        match () {
            () if self.is(SKU, ITEM | LINE | label) => SURE + 4,
            () if self.has(SKU) && !self.has(MONEY | QUANTITY | words) => SURE + 3,
            () if self.is(ITEM, label) && self.has(label) => SURE + 2,
            () if self.is(ITEM, 0) => SURE + 1,
            () if self.0 == ORDER | LINE | ITEM => 2,
            () if self.is(ITEM | SKU, LINE | words) && self.has(words) => SURE,
            () if self.is(BARCODE, ITEM | label) || self.is(CODE, 0) => 2,
            () if self.is(DESCRIPTION, 0) || self.is(ITEM, LINE | SALE) => 1,
            () if self.has(label) && self.is(ITEM, label | UNKNOWN) => 1,
            () => 0,
        }
    }

    pub fn order_rank(self) -> u8 {
        let label = NUMBER | CODE | NAME;
        let labelled = u8::from(self.has(label));
        match () {
            () if self.is(ORDER, label | SALE | DOCUMENT) => SURE + 2 + labelled,
            () if self.is(SALE, label | DOCUMENT) && self.has(label | DOCUMENT) => SURE + 2,
            () if self.is(DOCUMENT, label) => SURE + labelled,
            () if self.has(NUMBER) && self.is(ORDER, label | SALE | UNKNOWN) => 1,
            () => 0,
        }
    }

    pub fn is_just_name(self) -> bool {
        self.0 == NAME
    }

    pub fn is_time(self) -> bool {
        self.is(TIME, ORDER | SALE | CREATED | DOCUMENT | DAY)
    }

    pub fn is_money(self) -> bool {
        self.has(MONEY)
    }

    pub fn is_status(self) -> bool {
        self.has(STATUS)
    }

    pub fn is_kind(self) -> bool {
        self.is(KIND, ORDER | SALE | DOCUMENT | LINE)
    }

    pub fn is_cancellation(self) -> bool {
        self.has(CANCELLED) && !self.has(QUANTITY | PIECES | AMOUNT | MONEY)
    }

    pub fn is_measure(self) -> bool {
        self.is(MEASURE, ORDER | SALE | QUANTITY)
    }

    /// Whether it speaks of one line of an order, and not of the whole.
    pub fn is_of_a_line(self) -> bool {
        self.has(ITEM | LINE)
    }
}

fn meaning(word: &str) -> u32 {
    // The last part of a compound says what it is: a "Liefermenge" is some kind of "Menge".
    let by_ending =
        || (1..word.len().saturating_sub(2)).find_map(|at| MEANINGS.get(word.get(at..)?));
    let known = MEANINGS.get(word).copied().or_else(|| compound(word));
    known.unwrap_or_else(|| UNKNOWN | by_ending().map_or(0, |meaning| meaning & !ITEM))
}

/// The meanings of the parts, if all of the word splits into known ones.
fn compound(word: &str) -> Option<u32> {
    // What the word's first so many bytes mean.
    let mut upto = vec![None; word.len() + 1];
    upto[0] = Some(0);
    for end in 1..=word.len() {
        upto[end] = (0..end).find_map(|start| {
            let (before, part) = (upto[start]?, word.get(start..end)?);
            let can_join = part.len() > 2 || listed("id no nr at dt s", part);
            Some(before | MEANINGS.get(part).filter(|_| can_join)?)
        });
    }
    upto[word.len()]
}

/// Whether a heading speaks of who ordered, or where, or of a remark.
pub fn is_never_an_item(heading: &str) -> bool {
    const STEMS: &str = "custom client kund buyer country land pays pais city ort ville ciudad cidade \
        region channel currency wahrung not comment bemerk remar observ unit einheit uom weekday day";
    let heading = fold(heading);
    let mut words = heading.split(|c: char| !c.is_alphabetic());
    words.any(|word| STEMS.split_ascii_whitespace().any(|stem| word.starts_with(stem)))
}

/// Whether a status says that the order came to nothing.
pub fn says_cancelled(status: &str) -> bool {
    const WORDS: &str = "cancel cancelled canceled void voided failed rejected storno storniert \
        abgebrochen abgesagt fehlgeschlagen annule annulee echouee cancelado cancelada anulado anulada fallido";
    let status = fold(status);
    let mut words = status.split(|c: char| !c.is_alphabetic());
    let is_qualified = |word| {
        listed("not nicht non no nao partially partly teilweise partiellement parcialmente", word)
    };
    !words.clone().any(is_qualified) && words.any(|word| listed(WORDS, word))
}

/// Whether a row's type says that goods came back, whatever the quantity's sign.
pub fn says_returned(kind: &str) -> bool {
    const WORDS: &str = "return returns refund refunds credit retouren retours devoluciones devolucoes retoure gutschrift rucksendung retour avoir \
        remboursement devolucion abono reembolso devolucao";
    let kind = fold(kind);
    !kind.contains("card")
        && kind.split(|c: char| !c.is_alphabetic()).any(|word| listed(WORDS, word))
}

/// Whether a cell under a heading such as "Cancelled" says that it was not.
pub fn says_no(cell: &str) -> bool {
    listed("0 0.0 n no none false f nein falsch non faux nao falso", &fold(cell))
        || cell.starts_with("0000")
}
