//! Colours for colour-blind readers too: hues after Okabe and Ito, and a purple that differs from
//! the green beside it in lightness.

use plotters::style::RGBColor;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ink {
    Blue,
    Orange,
    Green,
    Purple,
    StartRegion,
    StopRegion,
    RestartRegion,
    LeaveRegion,
    Text,
    Muted,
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
            Ink::Blue => (0x0072b2, 0x56b4e9),
            Ink::Orange => (0xd55e00, 0xf0a030),
            Ink::Green => (0x009e73, 0x22ab82),
            Ink::Purple => (0x4b2e83, 0xd9c7ff),
            Ink::StartRegion => (0x5aa9dd, 0x2c76ad),
            Ink::StopRegion => (0xf2b04c, 0xd9952b),
            Ink::RestartRegion => (0x8d5a97, 0xe3b5dc),
            Ink::LeaveRegion => (0xe8ebef, 0x2c333d),
            Ink::Text => (0x1b2430, 0xe8ecf1),
            Ink::Muted => (0x586474, 0xa3aebb),
            Ink::Grid => (0xe8ebef, 0x2c333d),
            Ink::Paper => (0xffffff, 0x1a1f26),
        };
        let [_, red, green, blue] = if self == Self::Light { light } else { dark }.to_be_bytes();
        RGBColor(red, green, blue)
    }
}
