//! Which vector instructions the kernels may use.

use std::sync::OnceLock;

/// A family of vector instructions. Each includes those before it, and all give the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum InstructionSet {
    /// Plain Rust.
    Portable,
    /// AVX2, with FMA, BMI2 and PCLMULQDQ.
    Avx2,
    /// AVX-512 F, BW, DQ, VL, VBMI, VNNI and IFMA, with GFNI and VPCLMULQDQ.
    Avx512,
}

impl InstructionSet {
    const ALL: [Self; 3] = [Self::Portable, Self::Avx2, Self::Avx512];

    /// The set in use: the best that the processor has, capped by the environment variable
    /// `GROUPSIFT_ISA` if that holds a [`name`](Self::name).
    #[inline]
    pub fn active() -> Self {
        static ACTIVE: OnceLock<InstructionSet> = OnceLock::new();
        *ACTIVE.get_or_init(|| {
            let cap = std::env::var("GROUPSIFT_ISA").unwrap_or_default();
            let named = Self::ALL.into_iter().find(|set| set.name().eq_ignore_ascii_case(&cap));
            named.unwrap_or(Self::Avx512).min(Self::detected())
        })
    }

    /// The sets that this processor can run, whatever the cap.
    pub fn supported() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(|&set| set <= Self::detected())
    }

    /// `portable`, `avx2` or `avx512`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        }
    }

    #[cfg(target_arch = "x86_64")]
    fn detected() -> Self {
        macro_rules! has {
            ($($feature:tt),*) => { $(std::arch::is_x86_feature_detected!($feature))&&* };
        }
        if !has!("avx2", "fma", "bmi2", "pclmulqdq") {
            Self::Portable
        } else if has!("avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512vbmi", "avx512vnni")
            && has!("avx512ifma", "gfni", "vpclmulqdq")
        {
            Self::Avx512
        } else {
            Self::Avx2
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    fn detected() -> Self {
        Self::Portable
    }
}
