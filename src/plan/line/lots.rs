//! Economic lots, with a price on the machine's time: the search's first guess.

use super::rates::{Rate, load};
use crate::model::{Line, Ordering, Product};

/// A product that costs nothing to hold is made for this many days at a time.
const FREE_STOCK_DAYS: f64 = 365.0;
/// Sums of larger lots could overflow.
const LARGEST_LOT: f64 = 1e12;

pub struct LotSizer<'a> {
    line: &'a Line,
    rates: &'a [Rate],
}

impl<'a> LotSizer<'a> {
    pub fn new(line: &'a Line, rates: &'a [Rate]) -> Self {
        Self { line, rates }
    }

    /// A rough figure, by which samples are sized.
    pub fn runs_a_day(&self) -> f64 {
        let price = self.price_for(0.5);
        let runs = |(product, rate): (&Product, &Rate)| {
            (rate.items_a_day / self.lot(product, rate, price)).min(rate.orders_a_day)
        };
        self.products().map(runs).sum()
    }

    /// The lowest price for a day of the machine's time at which changeovers take no more than
    /// `share` of the time that production leaves free.
    pub fn price_for(&self, share: f64) -> f64 {
        let allowed = share * (1.0 - load(self.line, self.rates)).max(0.01);
        if self.changeover_share(0.0) <= allowed {
            return 0.0;
        }
        let (mut low, mut high) = (1e-30_f64, 1e30);
        for _ in 0..16 {
            let price = (low * high).sqrt();
            *(if self.changeover_share(price) > allowed { &mut low } else { &mut high }) = price;
        }
        high
    }

    /// The share of the time that production leaves free which changeovers take, at no price.
    pub fn unpriced_share(&self) -> f64 {
        self.changeover_share(0.0) / (1.0 - load(self.line, self.rates)).max(0.01)
    }

    pub fn gaps(&self, price: f64) -> Vec<f64> {
        let gap = |(product, rate): (&Product, &Rate)| {
            // A run that goes on until the max also makes what is ordered meanwhile.
            let kept = match self.line.ordering {
                Ordering::UntilMax => self.share_kept(product, rate),
                Ordering::OrderUpTo | Ordering::FixedLot => 1.0,
            };
            kept * self.lot(product, rate, price)
        };
        self.products().map(gap).collect()
    }

    /// Each product's cost a day at its economic lot, plus that of a day's stock so that it is not
    /// zero. It is a scale for the product's costs.
    pub fn cost_scales(&self) -> Vec<f64> {
        let price = self.price_for(0.5);
        let scale = |(product, rate): (&Product, &Rate)| {
            let lot = self.lot(product, rate, price);
            product.holding * (lot / 2.0 + rate.items_a_day)
                + product.setup_cost * rate.items_a_day / lot
        };
        self.products().map(scale).collect()
    }

    pub fn largest_lot(product: &Product, rate: &Rate) -> f64 {
        let lot =
            if product.holding > 0.0 { LARGEST_LOT } else { FREE_STOCK_DAYS * rate.items_a_day };
        lot.clamp(1.0, LARGEST_LOT)
    }

    fn lot(&self, product: &Product, rate: &Rate, price: f64) -> f64 {
        let changeover = product.setup_cost + price * product.setup_time;
        let holding = (product.holding * self.share_kept(product, rate)).max(f64::MIN_POSITIVE);
        let economic = (2.0 * changeover * rate.items_a_day / holding).sqrt();
        economic.min(Self::largest_lot(product, rate)).max(product.rounded_up(1) as f64)
    }

    /// The share of a run that customers have not yet taken when it ends.
    fn share_kept(&self, product: &Product, rate: &Rate) -> f64 {
        (1.0 - self.line.load_of(product, rate.items_a_day)).max(0.02)
    }

    fn changeover_share(&self, price: f64) -> f64 {
        let share = |(product, rate): (&Product, &Rate)| {
            product.setup_time * rate.items_a_day / self.lot(product, rate, price)
        };
        self.products().map(share).sum()
    }

    fn products(&self) -> impl Iterator<Item = (&Product, &Rate)> {
        self.line.products.iter().zip(self.rates)
    }
}
