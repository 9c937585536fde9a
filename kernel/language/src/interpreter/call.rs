//! A built-in's view of its arguments.

use congrua_engine::{Context, Element, Labels};

use super::builtin::Entry;
use super::convert::{FromValue, element_of};
use super::error::{Error, Result, Span};
use super::name::Name;
use super::run::Run;
use super::suggest;
use super::value::{Edit, Value};

/// One call of a built-in. The arguments fit one of its signatures, and are counted from 0.
pub struct Call<'a> {
    /// The surroundings, to call the user's functions and read sequences in.
    pub run: &'a Run<'a>,
    /// The same as `run.context`.
    pub context: &'a Context,
    /// The arguments, without the options.
    pub arguments: &'a [Value],
    /// The code of the first argument, if it stands where only the user's global names are in scope.
    pub code: Option<&'a str>,
    entry: &'a Entry,
    option_names: &'a [(Name, Span)],
    option_values: &'a [Value],
}

impl Entry {
    /// Calls it from outside any code. The last of the `values` are those of the `options`.
    pub fn call(&self, values: &[Value], options: &[String], run: &Run) -> Result<Value> {
        let options: Vec<_> = options.iter().map(|name| (Name::new(name), 0..0)).collect();
        Call::make(self, values, &options, None, run)?.bounded()
    }
}

impl<'a> Call<'a> {
    /// Calls a built-in. The last of the `values` are those of the `options`.
    pub(super) fn make(
        entry: &Entry,
        values: &[Value],
        option_names: &[(Name, Span)],
        code: Option<&str>,
        run: &Run,
    ) -> Result<Value> {
        let (arguments, option_values) = values.split_at(values.len() - option_names.len());
        let builtin = entry.choose(arguments, option_names.iter().map(|option| &*option.0))?;
        let context = run.context;
        let call = Call { run, context, arguments, code, entry, option_names, option_values };
        let value = (builtin.body)(&call)?;
        run.show_notes().map(|()| value)
    }

    /// The result of a call without options as an edit of the argument at `index`, if it is one.
    pub(super) fn edit(
        entry: &Entry,
        arguments: &[Value],
        index: usize,
        run: &Run,
    ) -> Result<Option<Edit>> {
        let Some(edit) = entry.choose(arguments, std::iter::empty())?.edit else { return Ok(None) };
        let (context, option_names, option_values) = (run.context, &[], &[]);
        edit(
            &Call { run, context, arguments, code: None, entry, option_names, option_values },
            index,
        )
    }

    /// The name of the built-in, for a body that several share.
    pub fn name(&self) -> &'static str {
        self.entry.name
    }

    /// An argument as a Rust type, or an error that marks it and says what was wanted.
    pub fn get<T: FromValue>(&self, index: usize) -> Result<T> {
        self.convert(&self.arguments[index], index)
    }

    /// The same, for an argument that only the longer signatures have.
    pub fn optional<T: FromValue>(&self, index: usize) -> Result<Option<T>> {
        (index < self.arguments.len()).then(|| self.get(index)).transpose()
    }

    /// The value of an option, if it was given.
    pub fn option<T: FromValue>(&self, name: &str) -> Result<Option<T>> {
        let found = self.options().position(|option| option.0 == name);
        found.map(|at| self.convert(&self.option_values[at], self.arguments.len() + at)).transpose()
    }

    /// The meaning of an option that is one of a few words, if it was given.
    pub fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Result<Option<T>> {
        let Some(word) = self.option::<String>(name)? else { return Ok(None) };
        let chosen = choices.iter().find(|choice| choice.0 == word).ok_or_else(|| {
            let words = suggest::some_of(choices.iter().map(|choice| format!("{:?}", choice.0)));
            let error = Error::new(format!("{name} cannot be {word:?}"));
            self.at_option(name, error.with_hint(format!("choose among {words}")))
        })?;
        Ok(Some(chosen.1))
    }

    /// The options, as they were given.
    pub fn options(&self) -> impl Iterator<Item = (&'a str, &'a Value)> + use<'a> {
        self.option_names.iter().map(|option| &*option.0).zip(self.option_values)
    }

    /// Marks an option as the cause of an error.
    pub fn at_option(&self, name: &str, error: impl Into<Error>) -> Error {
        let at = self.options().position(|option| option.0 == name);
        at.into_iter().fold(error.into(), |e, at| e.at_argument(self.arguments.len() + at))
    }

    /// Marks an argument as the cause of a failure. See [`Error::at_argument`].
    pub fn blame<T>(
        &self,
        index: usize,
        result: std::result::Result<T, impl Into<Error>>,
    ) -> Result<T> {
        result.map_err(|error| error.into().at_argument(index))
    }

    /// An argument that is one of the labels.
    pub fn element(&self, index: usize, labels: &Labels) -> Result<Element> {
        self.blame(index, element_of(&self.arguments[index], labels))
    }

    /// An argument that is a list of the labels.
    pub fn elements(&self, index: usize, labels: &Labels) -> Result<Vec<Element>> {
        let items: Vec<Value> = self.get(index)?;
        let element = |item| {
            self.context.check().map_err(Error::from).and_then(|()| element_of(item, labels))
        };
        self.blame(index, items.iter().map(element).collect::<Result<_>>())
    }

    fn convert<T: FromValue>(&self, value: &Value, index: usize) -> Result<T> {
        self.blame(index, T::from_value(value, self.run))?.ok_or_else(|| {
            let (name, found) = (self.entry.name, value.described());
            Error::new(format!("{name} needs {} here, and this is {found}", T::WANTED))
                .with_hint(
                    T::hint(value).unwrap_or_else(|| self.entry.purpose(self.arguments.len())),
                )
                .at_argument(index)
        })
    }
}
