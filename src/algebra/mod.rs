//! Numbers, polynomials and Gröbner bases. Nothing here knows the language.

mod integer;
mod rational;

pub use integer::Int;
pub use rational::Rational;
