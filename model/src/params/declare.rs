//! What follows from a parameter's declaration.

/// Declares `Settings` and `Resolved`, with all that only lists the parameters.
///
/// An entry is the flag's help, `name: Type`, and any of clap's options in brackets. One that is not of the code goes on
/// with `=>`, its type once it is resolved, and the documentation of the method of `Params` that gives it.
macro_rules! parameters {
    (
        Code { $($(#[$code_attr:meta])* $code:ident: $code_type:ty $([$($code_arg:tt)*])?;)* }
        $($heading:literal { $(
            $(#[$attr:meta])* $name:ident: $type:ty $([$($arg:tt)*])? => $resolved:ty $(, $doc:literal)?;
        )* })*
    ) => {
        parameters!(@settings
            $("Code" $(#[$code_attr])* $code: $code_type [$($($code_arg)*)?];)*
            $($($heading $(#[$attr])* $name: $type [$($($arg)*)?];)*)*
        );

        /// The parameters of the decoder, with every default filled in.
        #[derive(Clone, Debug, PartialEq, serde::Serialize)]
        pub struct Resolved {
            $($(pub(super) $name: $resolved,)*)*
        }

        impl Resolved {
            pub(super) fn settings(&self) -> Settings {
                Settings { $($($name: self.$name.clone().into(),)*)* ..Settings::default() }
            }
        }

        impl super::Params {
            $($(parameters!(@getter $name: $resolved $(, $doc)?);)*)*
        }
    };
    (@getter $name:ident: $type:ty) => {};
    (@getter $name:ident: $type:ty, $doc:literal) => {
        #[doc = $doc]
        #[inline]
        pub fn $name(&self) -> $type {
            self.resolved.$name
        }
    };
    (@settings $($heading:literal $(#[$attr:meta])* $name:ident: $type:ty [$($arg:tt)*];)*) => {
        /// Parameters from flags or a file. [`Settings::resolve`] checks them and fills in the defaults.
        #[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "clap", derive(clap::Args), command(about = None, long_about = None))]
        #[serde(rename_all = "kebab-case", deny_unknown_fields)]
        #[non_exhaustive]
        pub struct Settings {
            $($(#[$attr])* #[cfg_attr(feature = "clap", arg(long, help_heading = $heading, $($arg)*))]
            pub $name: Option<$type>,)*
        }

        impl Settings {
            /// Each parameter's heading and key, in the order of their declaration.
            pub(super) fn keys() -> impl Iterator<Item = (&'static str, String)> {
                [$(($heading, stringify!($name))),*].into_iter().map(|(heading, name)| (heading, name.replace('_', "-")))
            }

            pub(super) fn or(self, base: Self) -> Self {
                Self { $($name: self.$name.or(base.$name),)* }
            }
        }
    };
}
pub(super) use parameters;
