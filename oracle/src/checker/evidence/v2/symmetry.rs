//! The symmetry by which a certificate's nodes stand for their images.

use super::tables::Table;
use serde::{Deserialize, Serialize};

/// The number of a permutation, from [`Symmetry::permutation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct PermutationId(pub(crate) u32);

/// Parts of a model that may change places.
///
/// A permutation of the members moves their locations, clock values and variable values from one
/// to another, and exchanges their identities. Each node of a certificate stands for its images
/// under all permutations within the blocks of its state's context.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a symmetry")]
#[non_exhaustive]
pub struct Symmetry {
    /// Lists of members that are alike. Members are numbered from 0 through all classes.
    pub classes: Vec<Vec<Member>>,
    /// The part of a state on which it depends which members are alike.
    pub context: ContextParts,
    /// The values that the context may have.
    pub contexts: Vec<Context>,
    pub(crate) permutations: Table<Vec<u32>>,
}

impl Symmetry {
    /// The number of a permutation, which is added if it is new. Its item `i` is the member of a
    /// successor that takes the place of member `i` in the hinted node.
    pub fn permutation(&mut self, members: impl IntoIterator<Item = u32>) -> PermutationId {
        PermutationId(self.permutations.number(members.into_iter().collect()))
    }
}

/// What moves as one. Within a class, the items of these lists correspond by position.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a member")]
#[non_exhaustive]
pub struct Member {
    /// Positions in the document's processes. Their locations correspond by their numbers.
    pub processes: Vec<u32>,
    /// Clocks, numbered as in atoms.
    pub clocks: Vec<u32>,
    /// Positions in the document's variables.
    pub variables: Vec<u32>,
    /// Its *identities*: a variable of no member, with the value that stands for this member there.
    pub values: Vec<(u32, i64)>,
}

/// Processes and variables that belong to no member and hold no identity.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "the parts of a context")]
#[non_exhaustive]
pub struct ContextParts {
    /// Positions in the document's processes.
    pub processes: Vec<u32>,
    /// Positions in the document's variables.
    pub variables: Vec<u32>,
}

/// Values for the [`ContextParts`], and the members that are alike in the states that have them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a context")]
#[non_exhaustive]
pub struct Context {
    /// A location for each of the processes, numbered as in a certificate's states.
    pub locations: Vec<u32>,
    /// A value for each of the variables.
    pub values: Vec<i64>,
    /// A number for each member. Those with the same number form a *block*, within one class.
    pub blocks: Vec<u32>,
}

impl Context {
    /// The context with these fields.
    pub fn new(locations: Vec<u32>, values: Vec<i64>, blocks: Vec<u32>) -> Context {
        Context {
            locations,
            values,
            blocks,
        }
    }
}
