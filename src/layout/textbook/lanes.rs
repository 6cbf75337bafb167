//! Several numbers that the processor works on at once. How many changes only the speed.

use std::ops::{Add, BitAnd, Mul, Sub};

use pulp::Simd;

/// No processor has more lanes than this.
pub(super) const MOST_LANES: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Lanes<S: Simd>(S, S::f32s);

/// A truth for each lane.
#[derive(Clone, Copy)]
pub(super) struct Truths<S: Simd>(S, S::m32s);

/// How many truths each lane has had.
pub(super) struct Tally<S: Simd>(S, S::u32s);

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    pub fn all(simd: S, value: f32) -> Self {
        Self(simd, simd.splat_f32s(value))
    }

    /// The values from `first` on, of which there must be enough.
    #[inline(always)]
    pub fn of(simd: S, values: &[f32], first: usize) -> Self {
        Self(simd, S::as_simd_f32s(&values[first..first + S::F32_LANES]).0[0])
    }

    #[inline(always)]
    pub fn is_under(self, other: Self) -> Truths<S> {
        Truths(self.0, self.0.less_than_f32s(self.1, other.1))
    }
}

macro_rules! operator {
    ($type:ident, $operator:ident, $method:ident, $instruction:ident) => {
        impl<S: Simd> $operator for $type<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0, self.0.$instruction(self.1, other.1))
            }
        }
    };
}
operator!(Lanes, Add, add, add_f32s);
operator!(Lanes, Sub, sub, sub_f32s);
operator!(Lanes, Mul, mul, mul_f32s);
operator!(Truths, BitAnd, bitand, and_m32s);

impl<S: Simd> Tally<S> {
    #[inline(always)]
    pub fn new(simd: S) -> Self {
        Self(simd, simd.splat_u32s(0))
    }

    #[inline(always)]
    pub fn add(&mut self, truths: Truths<S>) {
        let simd = self.0;
        self.1 = simd.add_u32s(self.1, simd.select_u32s(truths.1, simd.splat_u32s(1), simd.splat_u32s(0)));
    }

    #[inline(always)]
    pub fn total(&self) -> u32 {
        pulp::bytemuck::cast_slice::<S::u32s, u32>(&[self.1]).iter().sum()
    }
}
