//! What is computed for each polynomial.

use clap::Args;
use pfact::{Context, Error};

use crate::arguments::Arguments;
use crate::reply::Reply;

#[derive(Args)]
pub struct Stages {
    /// The polynomial multiplied out
    #[arg(long, conflicts_with = "modulus")]
    expand: bool,
}

pub struct Task<'c, 'a>(&'c Context<'a>, &'c Arguments);

impl<'c, 'a> Task<'c, 'a> {
    pub fn new(context: &'c Context<'a>, arguments: &'c Arguments) -> Result<Self, String> {
        Ok(Self(context, arguments))
    }

    pub fn run(&self, text: &str) -> Result<Reply<'c>, Error> {
        let Self(context, arguments) = *self;
        let f = match arguments.order {
            Some(order) => context.parse_with(text, order)?,
            None => context.parse(text)?,
        };
        if arguments.stages.expand {
            return Ok(Reply::Polynomial(f));
        }
        if let Some(p) = &arguments.modulus {
            return context.factor_mod(&f, &context.parse_integer(p)?).map(Reply::Factors);
        }
        context.factor(&f).map(Reply::Factors)
    }
}
