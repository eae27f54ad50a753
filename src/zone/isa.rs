//! The choice, at run time, between a kernel's vector build and its portable twin.

/// The instructions that kernels may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Isa {
    /// Only [`Isa::detect`] sets this. The `unsafe` below depends on that.
    avx2: bool,
}

impl Isa {
    pub(crate) const PORTABLE: Self = Self { avx2: false };

    /// The best that this processor has.
    pub(crate) fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        return Self {
            avx2: is_x86_feature_detected!("avx2"),
        };
        #[cfg(not(target_arch = "x86_64"))]
        Self::PORTABLE
    }

    #[inline(always)]
    pub(super) fn has_avx2(self) -> bool {
        self.avx2
    }
}

/// Compiles a safe function twice, with and without AVX2, behind a first argument `Isa`.
macro_rules! kernel {
    ($(#[$doc:meta])* $vis:vis fn $name:ident<B>($($arg:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block) => {
        $(#[$doc])*
        #[inline]
        #[allow(unsafe_code)]
        $vis fn $name<B: Width>(isa: Isa, $($arg: $type),*) $(-> $result)? {
            #[inline(always)]
            fn body<B: Width>($($arg: $type),*) $(-> $result)? $body

            #[inline(never)]
            fn portable<B: Width>($($arg: $type),*) $(-> $result)? {
                body::<B>($($arg),*)
            }

            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2")]
            fn avx2<B: Width>($($arg: $type),*) $(-> $result)? {
                body::<B>($($arg),*)
            }

            if isa.has_avx2() {
                // SAFETY: the body is safe code, and `has_avx2` is true only after the
                // processor reported AVX2.
                #[cfg(target_arch = "x86_64")]
                return unsafe { avx2::<B>($($arg),*) };
            }
            portable::<B>($($arg),*)
        }
    };
}
pub(super) use kernel;
