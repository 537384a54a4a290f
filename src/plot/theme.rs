//! The palette. Each hue has one meaning on every chart, and www/styles/base.css has the same ones.
//! Inks that share a chart differ in lightness or in their mark too, for colour-blind readers.

use plotters::style::RGBColor;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ink {
    Start,
    Stop,
    StartRegion,
    StopRegion,
    RestartRegion,
    LeaveRegion,
    Method1,
    Method2,
    /// The optimal policy, and its figures.
    Optimum,
    /// A rule with two levels, such as the best one.
    Rule,
    /// The reader's own doing: their game, or the rule that they gave.
    Player,
    /// A shortage or a breakdown.
    Trouble,
    /// This and the inks after it have no hue, and so no meaning of their own.
    Text,
    Muted,
    Faint,
    Grid,
    Paper,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    Light,
    Dark,
}

impl Theme {
    pub fn colour(self, ink: Ink) -> RGBColor {
        let (light, dark): (u32, u32) = match ink {
            Ink::Start => (0x0072b2, 0x56b4e9),
            Ink::Stop => (0xd55e00, 0xf0a030),
            Ink::StartRegion => (0x5aa9dd, 0x2c76ad),
            Ink::StopRegion => (0xf2b04c, 0xd9952b),
            Ink::RestartRegion => (0x8d5a97, 0xe3b5dc),
            Ink::LeaveRegion => (0xe8ebef, 0x2c333d),
            Ink::Method1 => (0x7a6200, 0xd9cb6a),
            Ink::Method2 => (0x0a9bb0, 0x3cc8d8),
            Ink::Optimum => (0x1a8a4a, 0x4cc27e),
            Ink::Rule => (0x5b34a8, 0xc3adff),
            Ink::Player => (0xd63f94, 0xf272b6),
            Ink::Trouble => (0xb3311f, 0xff9c8c),
            Ink::Text => (0x1b2430, 0xe8ecf1),
            Ink::Muted => (0x586474, 0xa3aebb),
            Ink::Faint => (0xb0bac7, 0x5d6979),
            Ink::Grid => (0xe8ebef, 0x2c333d),
            Ink::Paper => (0xffffff, 0x1a1f26),
        };
        let [_, red, green, blue] = if self == Self::Light { light } else { dark }.to_be_bytes();
        RGBColor(red, green, blue)
    }
}
