//! Section 3 of Salles and do Val, equation by equation: the operator, and the two recursions.
//!
//! Read it beside the paper. It is written to be followed, not to be fast, and the tests hold the
//! product's tuned loops to it. The one departure from the paper is the grid: a function is known
//! at `cells + 1` evenly spaced nodes of progress, and is taken as linear between them.

use crate::model::{Model, Switch};

/// `z = (n, ξ)`, in `S′` while the machine produces and in `S″` while it is idle.
#[derive(Clone, Copy)]
pub struct State {
    /// The stock, which is negative for back orders.
    pub n: i64,
    /// `ξ = Γ · node/cells`. The last node is `Γ⁻`: the item is all but complete.
    pub node: usize,
    pub is_producing: bool,
}

impl State {
    /// `z̄`: the same stock and progress, with the machine switched.
    pub fn switched(self) -> Self {
        Self { is_producing: !self.is_producing, ..self }
    }
}

/// A cost for every state, such as the paper's `φ`, `φ′` and `ψ`.
pub type Function<'a> = &'a dyn Fn(State) -> f64;

/// A function that is stored: one value for each of [`Paper::states`].
pub type Iterate = Vec<f64>;

pub struct Paper<'a> {
    pub model: &'a Model,
    pub cells: usize,
}

impl Paper<'_> {
    /// Method 1, Theorem 2: `W_i = P[W_i−1]`.
    pub fn method_1(&self, previous: &Iterate) -> Iterate {
        let w = self.function(previous);
        self.states().map(|z| self.p(&w, z)).collect() // (3.7)
    }

    /// Method 2, Theorem 4. It goes up the stock levels. An order only lowers the stock, so the end
    /// cost at an order can be `Ũ_i`, the part of this very iterate that is already done.
    pub fn method_2(&self, previous: &Iterate) -> Iterate {
        let (u, mut next) = (self.function(previous), Iterate::new());
        for z in self.states() {
            let value = match z.n == self.model.stock_min {
                true => self.p_tilde(&u, &u, z),                     // (3.8), j = 1
                false => self.p_tilde(&self.function(&next), &u, z), // (3.8), j = 2, …, N
            };
            next.push(value);
        }
        next
    }

    /// `P[φ](z)`: the same end cost at an order and at a completion.
    pub fn p(&self, phi: Function, z: State) -> f64 {
        self.p_tilde(phi, phi, z) // (3.6)
    }

    /// `P̃[φ, φ′](z)`: the least cost until the next order or completion, with its end cost. A running
    /// machine chooses when to stop. An idle one either starts now or waits for an order.
    fn p_tilde(&self, phi: Function, phi_prime: Function, z: State) -> f64 {
        let wait = |z| self.n(phi, z);
        let produce = |z| self.r(phi, phi_prime, &wait, z);
        match z.is_producing {
            true => produce(z),                                        // (3.5), z in S′
            false => (produce(z.switched()) + self.g(z)).min(wait(z)), // (3.5), z in S″
        }
    }

    /// `N[φ](z)`: the cost of staying at `z` until the next order, and `φ` from there.
    pub fn n(&self, phi: Function, z: State) -> f64 {
        (self.f(z) + self.orders(phi, z)) / (self.model.discount_rate + self.lambda(z)) // (3.3)
    }

    /// `R[φ, φ′, ψ](z)`: the cost of producing, with the best time to stop.
    fn r(&self, phi: Function, phi_prime: Function, psi: Function, z: State) -> f64 {
        self.r_t(phi, phi_prime, psi, z).into_iter().fold(f64::INFINITY, f64::min) // (3.2)
    }

    /// `R_t[φ, φ′, ψ](z)`, equation (3.1): the cost of producing until time `t`, unless an order or
    /// the completion comes first. The list has `t` at each node ahead, and last the plan not to stop.
    ///
    /// No order has come by time `s` with chance `e^(−λs)`, so the expectation is an integral over
    /// `s`, discounted at `α + λ`.
    pub fn r_t(&self, phi: Function, phi_prime: Function, psi: Function, z: State) -> Vec<f64> {
        let stop = |z: State| psi(z.switched()) + self.g(z);
        if z.n == self.model.stock_max {
            // A full store blocks the machine (Remark 1): it stops now, or stays on until an order.
            return vec![stop(z), self.n(phi, z)];
        }
        let rate = self.model.discount_rate + self.lambda(z);
        let cell_time = self.model.item_time() / self.cells as f64;
        let flow = |node| self.f(z) + self.orders(phi, State { node, ..z });

        let (mut so_far, mut discount, mut costs) = (0.0, 1.0, vec![stop(z)]);
        for node in z.node + 1..=self.cells {
            // (3.1): the cost f as time passes, and φ if an order comes at σ₁.
            so_far += discount * integral(flow(node - 1), flow(node), rate, cell_time);
            discount *= (-rate * cell_time).exp();
            // (3.1): ψ + g for the stop at t < T₁.
            costs.push(so_far + discount * stop(State { node, ..z }));
        }
        // (3.1): φ′ if the item is completed at θ₁.
        costs.push(so_far + discount * phi_prime(State { n: z.n + 1, node: 0, ..z }));
        costs
    }

    /// `λ(z) Σ p_k φ(z_k)`. An order that would pass the lower limit lands on it.
    fn orders(&self, phi: Function, z: State) -> f64 {
        let z_k = |k: i64| State { n: (z.n - k).max(self.model.stock_min), ..z }; // (3.4)
        let lots = self.model.lot_probabilities.iter().zip(1..);
        self.lambda(z) * lots.map(|(p, k)| p * phi(z_k(k))).sum::<f64>()
    }

    /// `λ(z)`: no order comes at the lower limit (Remark 1).
    fn lambda(&self, z: State) -> f64 {
        if z.n == self.model.stock_min { 0.0 } else { self.model.demand_rate }
    }

    /// `f(z)`: the stock's cost `L(n)`, and `β` while the machine produces.
    fn f(&self, z: State) -> f64 {
        let beta = if z.is_producing { self.model.running_cost } else { 0.0 };
        self.model.stock_cost_at(z.n).expect("a finite stock cost") + beta
    }

    /// `g(z)`: the set-up cost of switching at `z`.
    pub fn g(&self, z: State) -> f64 {
        let switch = if z.is_producing { Switch::Stop } else { Switch::Start };
        let xi = self.model.work_per_item * z.node as f64 / self.cells as f64;
        self.model.setup_cost_at(switch, z.n, xi).expect("a positive set-up cost")
    }

    /// The grid's states, level by level from the lowest.
    pub fn states(&self) -> impl Iterator<Item = State> {
        (self.model.stock_min..=self.model.stock_max).flat_map(move |n| {
            let row = move |is_producing| {
                (0..=self.cells).map(move |node| State { n, node, is_producing })
            };
            row(false).chain(row(true))
        })
    }

    /// Reads an iterate as a function of the state.
    pub fn function(&self, iterate: &Iterate) -> impl Fn(State) -> f64 {
        move |z| {
            let row = 2 * (z.n - self.model.stock_min) as usize + usize::from(z.is_producing);
            iterate[row * (self.cells + 1) + z.node]
        }
    }
}

/// `∫ e^(−rate·s) y(s) ds` over `0..time`, where `y` goes in a straight line from `first` to `last`.
fn integral(first: f64, last: f64, rate: f64, time: f64) -> f64 {
    let (slope, decay) = ((last - first) / time, -(-rate * time).exp_m1());
    (first * decay + slope * (decay / rate - time * (1.0 - decay))) / rate
}
