//! The fields that choose among names, each tied to its enum.

use crate::solver::{Initial, Method, StopOn};

/// Which cost is minimised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Criterion {
    Discounted,
    Average,
}

/// An enum whose every variant has a name and a label.
pub trait Options: Copy + PartialEq + 'static {
    const ALL: &'static [Self];
    /// Each variant's name and label.
    const OPTIONS: &'static [(&'static str, &'static str)];

    fn name(self) -> &'static str;

    fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|option| option.name().eq_ignore_ascii_case(name))
    }
}

/// The `match` is what stops a variant with no name from compiling.
macro_rules! options {
    ($type:ty: $($variant:ident $name:literal $label:literal,)*) => {
        impl Options for $type {
            const ALL: &'static [Self] = &[$(Self::$variant),*];
            const OPTIONS: &'static [(&'static str, &'static str)] = &[$(($name, $label)),*];

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }
        }
    };
}

options! { Criterion:
    Discounted "discounted" "Discounted total",
    Average "average" "Long-run average",
}

options! { Method:
    Direct "direct" "Direct",
    Jacobi "jacobi" "Method 1 (Jacobi)",
    GaussSeidel "gauss-seidel" "Method 2 (Gauss–Seidel)",
}

options! { StopOn:
    Bound "bound" "Certified bound",
    Change "change" "Last change",
    Error "error" "True error",
}

options! { Initial:
    Constant "constant" "Constant, max L/α",
    Pointwise "pointwise" "Pointwise, L(n)/α",
    Zero "zero" "Zero",
}
