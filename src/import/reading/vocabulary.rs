//! The words of column headings, and what they mean. A meaning is a bit, so that a set of them is a number.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::text::words::listed;

pub const UNKNOWN: u32 = 1;
pub const ORDER: u32 = 1 << 1;
pub const SALE: u32 = 1 << 2;
pub const DOCUMENT: u32 = 1 << 3;
pub const NUMBER: u32 = 1 << 4;
pub const CODE: u32 = 1 << 5;
pub const DATE: u32 = 1 << 6;
pub const DAY: u32 = 1 << 7;
pub const TIME: u32 = 1 << 8;
pub const CREATED: u32 = 1 << 9;
pub const QUANTITY: u32 = 1 << 10;
pub const PIECES: u32 = 1 << 11;
pub const AMOUNT: u32 = 1 << 12;
pub const MONEY: u32 = 1 << 13;
pub const ITEM: u32 = 1 << 14;
pub const SKU: u32 = 1 << 15;
pub const BARCODE: u32 = 1 << 16;
pub const NAME: u32 = 1 << 17;
pub const DESCRIPTION: u32 = 1 << 18;
pub const LINE: u32 = 1 << 19;
pub const STATUS: u32 = 1 << 20;
pub const CANCELLED: u32 = 1 << 21;
pub const KIND: u32 = 1 << 22;
pub const MEASURE: u32 = 1 << 23;
pub const TOTAL: u32 = 1 << 24;
/// Of a quantity: what was asked for, and not what was delivered.
pub const ORDERED: u32 = 1 << 25;
pub const PLACE: u32 = 1 << 26;
pub const VARIANT: u32 = 1 << 27;

/// English, German, French, Spanish and Portuguese, and SAP's field names.
const WORDS: &[(u32, &str)] = &[
    (
        0,
        "of the on at in is s am der des de du d l la le el del do da em en utc gmt local amazon internal interne interna",
    ),
    (
        ORDER,
        "order auftrag bestell bestellung kundenauftrag commande cde pedido orden ordem encomenda ordine so ord",
    ),
    (
        SALE,
        "sale sales sold orders purchase purchased verkauf verkauft verkaufte absatz vente vendu vendue \
        vendues achat venta vendida vendidas compra venda",
    ),
    (
        SALE | ORDERED,
        "ordered demand requested bestellt bestellte bedarf commandee commandees demande pedida pedidas \
        encomendada demanda ordinata ordinato besteld",
    ),
    (
        DOCUMENT,
        "document doc invoice transaction receipt ticket voucher po beleg rechnung vorgang bon \
        facture factura fatura documento transaccion transacao nota verkaufsb trans txn vch movement bewegung mouvement movimiento",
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
    (AMOUNT, "amount count volume boxes cases cartons pallets bags"),
    (AMOUNT | VARIANT, "size"),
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
    (STATUS, "status state zustand statut etat estado estatus situacao situacion stato stage"),
    (
        CANCELLED,
        "cancelled canceled cancellation voided void storno storniert stornierung \
        annule annulee annulation cancelado cancelada cancelacion cancelamento anulado anulada",
    ),
    (KIND, "type typ tipo event belegart bewegungsart"),
    (ORDER | KIND, "auftragsart verkaufsbelegart auart"),
    (LINE | CANCELLED, "rejection rejected absagegrund absage abgru refus rechazo recusa"),
    (
        PLACE,
        "warehouse whse plant site depot location branch store lager lagerort werk werks lgort filiale \
        entrepot magasin almacen bodega armazem deposito magazzino magazijn",
    ),
    (
        VARIANT,
        "variant variants variation variations variante option color colour farbe couleur grosse taille talla",
    ),
    (
        MEASURE,
        "unit uom measure einheit me unite unidad unidade medida um vrkme meins mengeneinheit verkaufsmengeneinheit eenheid",
    ),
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

pub fn meaning(word: &str) -> u32 {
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
