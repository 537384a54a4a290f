//! A refusal as JavaScript receives it.

use serde::Serialize;

use crate::Refusal;
use crate::refusal::{Door, Remedy};

/// The refusal's own fields are what the page API passes on. `shown` is for the page's reader.
#[derive(Debug, Serialize)]
pub struct Refused {
    #[serde(flatten)]
    pub refusal: Refusal,
    pub shown: Shown,
}

#[derive(Debug, Serialize)]
pub struct Shown {
    /// `None` if the door has no such field, as when a file misspells one.
    pub label: Option<String>,
    pub cause: String,
    code: Option<&'static str>,
    /// The remedy as a button, where it is one change of the scenario.
    remedy: Option<crate::Remedy>,
}

impl Refused {
    pub fn new(refusal: Refusal, door: &Door) -> Self {
        let label = (door.label)(&refusal.field);
        let (cause, remedy) = (door.word(&refusal), refusal.remedy().and_then(as_button));
        Self { shown: Shown { label, cause, code: refusal.code(), remedy }, refusal }
    }
}

fn as_button(remedy: Remedy) -> Option<crate::Remedy> {
    let (label, key, text) = match remedy {
        Remedy::EnlargeStore => ("Raise it as far as needed", "stock_max", "auto"),
        Remedy::UseFewerCells => ("Let the solver choose the cells", "cells", "auto"),
        Remedy::UseWholeItems => ("Stop only between items", "interruptible", "false"),
        Remedy::NarrowLimitsOrPack { .. } => ("Count in packs", "pack", "auto"),
        Remedy::ShortenHorizon => ("Use the average cost", "criterion", "average"),
        Remedy::AskForFewerRuns(_) => ("Let the page choose the runs", "runs", ""),
        _ => return None,
    };
    Some(crate::Remedy { label: label.to_owned(), changes: [(key, text.to_owned())].into() })
}
