//! Tests sixteen bytes at once. A test's result has all bits set in each byte that passes.

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(crate) use portable::Block;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use sse2::Block;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use safe_arch::{
        bitor_m128i, cmp_eq_mask_i8_m128i, m128i, min_u8_m128i, move_mask_i8_m128i, set_splat_i8_m128i, sub_i8_m128i,
    };

    #[derive(Clone, Copy)]
    pub(crate) struct Block(m128i);

    impl Block {
        #[inline(always)]
        pub(crate) fn of(bytes: &[u8; 16]) -> Self {
            Self(m128i::from(*bytes))
        }

        #[inline(always)]
        pub(crate) fn is(self, byte: u8) -> Self {
            Self(cmp_eq_mask_i8_m128i(self.0, set_splat_i8_m128i(byte as i8)))
        }

        #[inline(always)]
        pub(crate) fn is_between(self, first: u8, last: u8) -> Self {
            let offset = sub_i8_m128i(self.0, set_splat_i8_m128i(first as i8));
            Self(cmp_eq_mask_i8_m128i(offset, min_u8_m128i(offset, set_splat_i8_m128i((last - first) as i8))))
        }

        #[inline(always)]
        pub(crate) fn or(self, other: Self) -> Self {
            Self(bitor_m128i(self.0, other.0))
        }

        /// A bit for each byte that passed.
        #[inline(always)]
        pub(crate) fn bits(self) -> u32 {
            move_mask_i8_m128i(self.0) as u32
        }
    }
}

/// The same as loops, which the compiler makes vector instructions of where it can.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable {
    #[derive(Clone, Copy)]
    pub(crate) struct Block([u8; 16]);

    impl Block {
        #[inline(always)]
        pub(crate) fn of(bytes: &[u8; 16]) -> Self {
            Self(*bytes)
        }

        #[inline(always)]
        pub(crate) fn is(self, byte: u8) -> Self {
            self.is_between(byte, byte)
        }

        #[inline(always)]
        pub(crate) fn is_between(mut self, first: u8, last: u8) -> Self {
            for byte in &mut self.0 {
                *byte = u8::from(byte.wrapping_sub(first) <= last - first).wrapping_neg();
            }
            self
        }

        #[inline(always)]
        pub(crate) fn or(mut self, other: Self) -> Self {
            for at in 0..16 {
                self.0[at] |= other.0[at];
            }
            self
        }

        #[inline(always)]
        pub(crate) fn bits(self) -> u32 {
            // Each byte keeps a bit of its own, and the product sums them in the top byte.
            let gather = |half: u64| ((half & 0x8040_2010_0804_0201).wrapping_mul(u64::MAX / 0xff) >> 56) as u32;
            let whole = u128::from_le_bytes(self.0);
            gather(whole as u64) | gather((whole >> 64) as u64) << 8
        }
    }
}

/// One machine runs only one of the two through the public API.
#[test]
fn both_kinds_of_block_find_the_same_bytes() {
    for start in 0..=u8::MAX {
        let bytes: [u8; 16] = std::array::from_fn(|at| start.wrapping_add(at as u8 * 7));
        let passes = |byte: u8| byte == b':' || (b'a'..=0xc3).contains(&byte);
        let expected: u32 = (0..16).map(|at| u32::from(passes(bytes[at])) << at).sum();
        let (native, portable) = (Block::of(&bytes), portable::Block::of(&bytes));
        assert_eq!(native.is(b':').or(native.is_between(b'a', 0xc3)).bits(), expected);
        assert_eq!(portable.is(b':').or(portable.is_between(b'a', 0xc3)).bits(), expected);
    }
}
