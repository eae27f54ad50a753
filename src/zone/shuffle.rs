//! Rearranging the rows and columns of a matrix. Compilers do not vectorise this by themselves.

use super::{Isa, LANES, Pick, View, Width};

/// Writes `from[picks[i]][picks[j]]` to row `i` and column `j` of `rows`, padded with infinity.
/// `from` has padded rows too.
#[inline]
#[allow(unsafe_code)]
pub(super) fn gather<B: Width>(
    isa: Isa,
    from: View<B>,
    picks: &[Pick],
    rows: &mut [B],
    stride: usize,
) {
    if isa.has_avx2() {
        #[cfg(target_arch = "x86_64")]
        if from.dimension * size_of::<B>() <= avx2::MAX_ROW_BYTES && size_of::<B>() == 2 {
            let (source, rows) = (
                bytemuck::cast_slice(from.data),
                bytemuck::cast_slice_mut(rows),
            );
            // SAFETY: the function is safe code, and `has_avx2` is true only after the
            // processor reported AVX2.
            return unsafe { avx2::gather(source, from.dimension, picks, rows) };
        }
    }
    for (row, pick) in rows.chunks_exact_mut(stride).zip(picks) {
        let source = &from.data[pick.source.index() * from.stride..][..from.stride];
        row[stride - LANES..][..LANES].fill(B::INFINITY);
        row.iter_mut()
            .zip(picks)
            .for_each(|(entry, pick)| *entry = source[pick.source.index()]);
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::super::{LANES, Pick, padded};
    use bytemuck::cast;
    use std::arch::x86_64::*;

    /// Byte positions must stay clear of the top bit, which makes a shuffle give zero.
    pub(super) const MAX_ROW_BYTES: usize = 128;
    /// A shuffle reaches this many 16-bit lanes.
    const BLOCK: usize = 8;

    #[target_feature(enable = "avx2")]
    pub(super) fn gather(source: &[i16], dimension: usize, picks: &[Pick], rows: &mut [i16]) {
        let (blocks, blocks_per_row) = (source.as_chunks::<BLOCK>().0, padded(dimension) / BLOCK);
        let (rows, groups) = (rows.as_chunks_mut::<LANES>().0, picks.len().div_ceil(LANES));
        for (group, columns) in picks.chunks(LANES).enumerate() {
            // Per lane, the positions of its two bytes in a row of the source.
            let mut positions = [u16::MAX; LANES];
            for (position, column) in positions.iter_mut().zip(columns) {
                *position = column.source.index() as u16 * 0x0202 + 0x0100;
            }
            let mut positions: __m256i = cast(positions);
            let padding =
                _mm256_srli_epi16::<1>(_mm256_cmpeq_epi16(positions, _mm256_set1_epi16(-1)));
            // Two blocks make a group, so a padded row always has both.
            for first in (0..blocks_per_row).step_by(2) {
                // Saturation sets the top bit of every position outside the block.
                let controls = [0, 16].map(|skip| {
                    _mm256_adds_epu8(
                        _mm256_sub_epi8(positions, _mm256_set1_epi8(skip)),
                        _mm256_set1_epi8(0x70),
                    )
                });
                positions = _mm256_sub_epi8(positions, _mm256_set1_epi8(32));
                for (row, pick) in picks.iter().enumerate() {
                    let pair = &blocks[pick.source.index() * blocks_per_row + first..][..2];
                    let low = _mm256_shuffle_epi8(
                        _mm256_broadcastsi128_si256(cast(pair[0])),
                        controls[0],
                    );
                    let high = _mm256_shuffle_epi8(
                        _mm256_broadcastsi128_si256(cast(pair[1])),
                        controls[1],
                    );
                    let target = &mut rows[row * groups + group];
                    let before = if first == 0 { padding } else { cast(*target) };
                    *target = cast(_mm256_or_si256(before, _mm256_or_si256(low, high)));
                }
            }
        }
    }
}
