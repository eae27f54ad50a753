//! Colour refinement: symbols that an automorphism can exchange get the same colour.
//!
//! Colours are hashes and only suggest renamings, each of which is then checked exactly.

use super::outline::{Head, Outline, Symbol, SymbolId};
use rustc_hash::FxHashMap;

/// Refinement seldom takes a third of these rounds to come to rest.
const MAX_ROUNDS: usize = 16;

/// A colour for each symbol.
#[derive(Clone)]
pub(super) struct Colouring {
    pub colours: Vec<u64>,
    sizes: FxHashMap<u64, usize>,
}

#[inline]
pub(super) fn mix(a: u64, b: u64) -> u64 {
    let product = u128::from(a ^ 0x9E37_79B9_7F4A_7C15)
        * u128::from(b.rotate_left(29) ^ 0xD1B5_4A32_D192_ED03);
    product as u64 ^ (product >> 64) as u64
}

impl Colouring {
    /// Adds its work to `spent`.
    pub(super) fn of(outline: &Outline, spent: &mut usize) -> Self {
        let kind = |symbol| match outline.symbols.get(symbol) {
            Symbol::Process(_) => 1,
            Symbol::Store(_) => 2,
            Symbol::Identity(..) => 3,
            Symbol::Port(..) => 4,
            Symbol::Sort(_) => 5,
        };
        Self::refined(
            (0..outline.symbols.len()).map(kind).collect(),
            outline,
            spent,
        )
    }

    /// What is left of it once `symbol` has a colour of its own.
    pub(super) fn marking(&self, symbol: SymbolId, outline: &Outline, spent: &mut usize) -> Self {
        let mut colours = self.colours.clone();
        colours[symbol] = mix(colours[symbol], 0);
        Self::refined(colours, outline, spent)
    }

    /// How many symbols have the colour of this one.
    pub(super) fn size(&self, symbol: SymbolId) -> usize {
        self.sizes[&self.colours[symbol]]
    }

    fn refined(mut colours: Vec<u64>, outline: &Outline, spent: &mut usize) -> Self {
        let (mut sizes, mut count) = (FxHashMap::default(), 0);
        for _ in 0..MAX_ROUNDS {
            *spent += outline.len();
            refine(&mut colours, outline);
            sizes.clear();
            colours
                .iter()
                .for_each(|&colour| *sizes.entry(colour).or_insert(0) += 1);
            if std::mem::replace(&mut count, sizes.len()) == sizes.len() {
                break;
            }
        }
        Self { colours, sizes }
    }
}

/// Colours each symbol by all the places where it stands.
fn refine(colours: &mut [u64], outline: &Outline) {
    let mut contents = Vec::<u64>::with_capacity(outline.len());
    for term in 0..outline.len() {
        let (head, number, parts) = outline.get(term);
        let parts = parts.iter().map(|&part| contents[part]);
        contents.push(match head {
            Head::Symbol(symbol) => colours[symbol.index()],
            Head::Bag(_) => mix(
                number as u64,
                parts.fold(0, |sum, part| sum.wrapping_add(mix(part, 1))),
            ),
            Head::Number(_) | Head::List(_) => parts.fold(mix(number as u64, 2), mix),
        });
    }
    let mut contexts = vec![0_u64; outline.len()];
    outline.facts.iter().for_each(|&fact| contexts[fact] += 1);
    for term in (0..outline.len()).rev() {
        let ((head, _, parts), own) = (outline.get(term), mix(contexts[term], contents[term]));
        if let Head::Symbol(symbol) = head {
            colours[symbol.index()] = own;
        }
        for (position, &part) in (0..).zip(parts) {
            let position = if matches!(head, Head::Bag(_)) {
                0
            } else {
                position
            };
            contexts[part] = contexts[part].wrapping_add(mix(own, position));
        }
    }
}
