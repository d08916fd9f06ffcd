//! Arithmetic modulo eight primes at once, in doubles.
//!
//! Primes are below 2²⁴ and reduced residues lie about 0, so a product stays within 2⁴⁶ and [`CHUNK`] of
//! them add up exactly.

use std::ops::{Add, Mul, Sub};

use super::{Int, Rational};

pub const WIDTH: usize = 8;
/// How many products of reduced residues may be added to a reduced residue.
pub const CHUNK: usize = 120;
/// Adding and then subtracting this rounds to the nearest integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// One exact integer for each prime of a [`Field`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(32))]
pub struct Lanes(pub [f64; WIDTH]);

impl Lanes {
    pub const ZERO: Lanes = Lanes([0.0; WIDTH]);
    pub const ONE: Lanes = Lanes([1.0; WIDTH]);

    #[cfg(not(target_feature = "simd128"))]
    #[inline(always)]
    pub fn splat(value: f64) -> Lanes {
        Lanes([value; WIDTH])
    }

    #[cfg(target_feature = "simd128")]
    #[inline(always)]
    pub fn splat(value: f64) -> Lanes {
        let pair = std::arch::wasm32::f64x2_splat(value);
        // SAFETY: both types are 64 bytes in which every pattern is valid.
        unsafe { std::mem::transmute([pair, pair, pair, pair]) }
    }

    /// `self + a * b`. Exact results do not depend on whether this is fused. Only [`run_vectorised`]
    /// may set `FUSED`.
    #[inline(always)]
    pub fn add_product<const FUSED: bool>(self, a: Lanes, b: Lanes) -> Lanes {
        #[cfg(target_arch = "x86_64")]
        if FUSED {
            use std::arch::x86_64::{__m256d, _mm256_fmadd_pd};
            use std::mem::transmute;
            // SAFETY: `run_vectorised` has found AVX2 and FMA. Both types are 64 bytes in which every
            // pattern is valid.
            return unsafe {
                let [a, b, c] = transmute::<[Lanes; 3], [[__m256d; 2]; 3]>([a, b, self]);
                transmute::<[__m256d; 2], Lanes>([_mm256_fmadd_pd(a[0], b[0], c[0]), _mm256_fmadd_pd(a[1], b[1], c[1])])
            };
        }
        self + a * b
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.0[0] == 0.0 && self == Lanes::ZERO
    }

    pub fn is_invertible(self) -> bool {
        self.0.iter().all(|&residue| residue != 0.0)
    }
}

macro_rules! lanewise {
    ($trait:ident, $method:ident, $simd128:ident) => {
        impl $trait for Lanes {
            type Output = Lanes;

            #[cfg(not(target_feature = "simd128"))]
            #[inline(always)]
            fn $method(mut self, other: Lanes) -> Lanes {
                for lane in 0..WIDTH {
                    self.0[lane] = self.0[lane].$method(other.0[lane]);
                }
                self
            }

            /// Spelled out, since a module that is optimised for size is not vectorised.
            #[cfg(target_feature = "simd128")]
            #[inline(always)]
            fn $method(self, other: Lanes) -> Lanes {
                use std::arch::wasm32::{v128, $simd128};
                use std::mem::transmute;
                // SAFETY: both types are 64 bytes in which every pattern is valid.
                let [a, b] = unsafe { transmute::<[Lanes; 2], [[v128; 4]; 2]>([self, other]) };
                let result = [$simd128(a[0], b[0]), $simd128(a[1], b[1]), $simd128(a[2], b[2]), $simd128(a[3], b[3])];
                // SAFETY: as above.
                unsafe { transmute::<[v128; 4], Lanes>(result) }
            }
        }
    };
}
lanewise!(Add, add, f64x2_add);
lanewise!(Sub, sub, f64x2_sub);
lanewise!(Mul, mul, f64x2_mul);

/// The integers modulo each of eight primes.
#[derive(Clone, Copy)]
pub struct Field {
    pub primes: [u32; WIDTH],
    negated: Lanes,
    pub reciprocals: Lanes,
}

impl Field {
    pub fn new(primes: [u32; WIDTH]) -> Field {
        let reciprocals = Lanes(primes.map(|prime| 1.0 / f64::from(prime)));
        Field { primes, negated: Lanes(primes.map(|prime| -f64::from(prime))), reciprocals }
    }

    /// The nearest quotient and its remainder, for integers a little below 2⁵³.
    #[inline(always)]
    pub fn div_rem<const FUSED: bool>(&self, value: Lanes) -> (Lanes, Lanes) {
        let quotient = Lanes::splat(ROUNDER).add_product::<FUSED>(value, self.reciprocals) - Lanes::splat(ROUNDER);
        (quotient, value.add_product::<FUSED>(quotient, self.negated))
    }

    #[inline(always)]
    pub fn reduce<const FUSED: bool>(&self, value: Lanes) -> Lanes {
        self.div_rem::<FUSED>(value).1
    }

    #[inline(always)]
    pub fn times(&self, a: Lanes, b: Lanes) -> Lanes {
        self.reduce::<false>(a * b)
    }

    /// Σ a[i]·b[n − 1 − i], for two slices of length n.
    #[inline(always)]
    pub fn convolve<const FUSED: bool>(&self, a: &[Lanes], b: &[Lanes]) -> Lanes {
        let (length, mut next, mut total) = (a.len(), 0, Lanes::ZERO);
        let b = &b[..length];
        while next < length {
            // Independent sums hide the latency of an addition.
            let (end, mut even, mut odd) = (length.min(next + CHUNK), total, Lanes::ZERO);
            while next + 1 < end {
                even = even.add_product::<FUSED>(a[next], b[length - 1 - next]);
                odd = odd.add_product::<FUSED>(a[next + 1], b[length - 2 - next]);
                next += 2;
            }
            if next < end {
                even = even.add_product::<FUSED>(a[next], b[length - 1 - next]);
                next += 1;
            }
            total = self.reduce::<FUSED>(even + odd);
        }
        total
    }

    /// 0 in the lanes where `value` is 0.
    pub fn inverse(&self, value: Lanes) -> Lanes {
        let (mut power, mut square) = (Lanes::ONE, value);
        for bit in 0..24 {
            let factor = |lane: usize| if (self.primes[lane] - 2) >> bit & 1 == 1 { square.0[lane] } else { 1.0 };
            power = self.times(power, Lanes(std::array::from_fn(factor)));
            square = self.times(square, square);
        }
        power
    }

    pub fn integer(&self, value: &Int) -> Lanes {
        self.reduce::<false>(Lanes(self.primes.map(|prime| f64::from(value.residue(prime)))))
    }

    /// No prime may divide the denominator.
    pub fn rational(&self, value: &Rational) -> Lanes {
        let above = self.integer(value.numerator());
        if value.is_integer() { above } else { self.times(above, self.inverse(self.integer(value.denominator()))) }
    }
}

/// Calls `body` for 0 to N − 1, with no loop left for an optimiser for size to keep. N is at most 8.
#[inline(always)]
pub fn unrolled<const N: usize>(mut body: impl FnMut(usize)) {
    macro_rules! each {
        ($($step:literal)*) => { $(if N > $step { body($step) })* };
    }
    each!(0 1 2 3 4 5 6 7);
}

/// A computation on lanes, which [`run_vectorised`] compiles once for each kind of processor.
/// `run` and all that it calls in its inner loops must be `#[inline(always)]`. Those loops use indices,
/// since an optimiser for size leaves iterator adaptors as calls.
pub trait Kernel {
    type Output;
    fn run<const FUSED: bool>(self) -> Self::Output;
}

pub fn run_vectorised<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
        #[target_feature(enable = "avx2,fma")]
        fn with_avx2<K: Kernel>(kernel: K) -> K::Output {
            kernel.run::<true>()
        }
        // SAFETY: the processor has both features.
        return unsafe { with_avx2(kernel) };
    }
    kernel.run::<false>()
}
