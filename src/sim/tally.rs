/// A running mean and variance, by Welford's method.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub count: u64,
    pub mean: f64,
    squares: f64,
}

impl Tally {
    pub fn add(&mut self, sample: f64) {
        self.count += 1;
        let deviation = sample - self.mean;
        self.mean += deviation / self.count as f64;
        self.squares += deviation * (sample - self.mean);
    }

    pub fn deviation(&self) -> f64 {
        (self.squares.min(f64::MAX) / self.count.saturating_sub(1).max(1) as f64).sqrt()
    }

    pub fn standard_error(&self) -> f64 {
        self.deviation() / (self.count as f64).sqrt()
    }
}

impl FromIterator<f64> for Tally {
    fn from_iter<I: IntoIterator<Item = f64>>(samples: I) -> Self {
        let mut tally = Self::default();
        samples.into_iter().for_each(|sample| tally.add(sample));
        tally
    }
}
