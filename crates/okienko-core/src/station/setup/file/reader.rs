//! Turns each section of the file into what it stands for.

use std::{collections::BTreeMap, path::PathBuf};

use p1_client::Identifier;
use toml::Spanned;

use super::source::Source;
use crate::{
    base::{
        Cause, Field, Result,
        text::{optional, required},
    },
    station::{
        certificates::{CertificateFiles, Pair, Use},
        clinic::{Clinic, parse_workplace},
        settings::{Environment, EnvironmentKind, ProxySettings},
        setup::{
            Secrets,
            sections::{
                CertificatesSection, ClinicSection, EnvironmentSection, Paths, StaffSection, Text,
            },
        },
        staff::{Account, Member, PostForm, parse_login, password},
    },
};

/// A file's text, and the way to the passwords that it leaves out.
pub(super) struct Reader<'a> {
    pub(super) source: &'a Source,
    pub(super) secrets: &'a dyn Secrets,
}

impl Reader<'_> {
    pub(super) fn clinic(&self, section: &ClinicSection) -> Result<Clinic> {
        let id = self.source.value(&section.id, |id| Ok(id.parse()?))?;
        let name = self.required(&section.name, Field::Name)?;
        let workplace = self.workplace(section.workplace.as_ref(), &id)?;
        let oid_node = match &section.oid_node {
            Some(node) => Some(self.source.value(node, |node| Ok(node.parse()?))?),
            None => None,
        };

        Ok(Clinic {
            name,
            id,
            workplace,
            oid_node,
            specialty: section.specialty.as_deref().and_then(optional),
            medical_field: section.medical_field.as_deref().and_then(optional),
        })
    }

    /// `usual_proxy` holds where the section names none.
    pub(super) fn environment(
        &self,
        section: &EnvironmentSection,
        usual_proxy: ProxySettings,
    ) -> Result<Environment> {
        let mut environment = Environment {
            kind: self.source.value(&section.kind, |kind| parse_kind(kind))?,
            overrides: BTreeMap::new(),
            tls: section.tls,
            proxy: usual_proxy,
        };

        // Each value is checked as it is added, so that a mistake is laid at its own line.
        for (key, value) in profile_overrides(section) {
            let text = value.get_ref().trim();
            environment.overrides.insert(key.into(), text.into());
            self.source.value(&value, |_| environment.profile())?;
        }
        if let Some(proxy) = &section.proxy {
            environment.proxy = self.proxy(proxy.get_ref(), section)?;
            self.source.value(proxy, |_| environment.client_proxy())?;
        }

        self.source.value(&section.kind, |_| environment.checked())
    }

    /// The files of the certificates to trust.
    pub(super) fn trust(&self, section: Option<&EnvironmentSection>) -> Vec<PathBuf> {
        match section {
            Some(section) => self.source.paths(&section.trust),
            None => Vec::new(),
        }
    }

    pub(super) fn certificates(&self, section: &CertificatesSection) -> Result<Pair> {
        let tls = self.certificate_files(section, Use::Tls)?;
        let wss = self.certificate_files(section, Use::Wss)?;

        Pair::from_slots(&tls, &wss)
    }

    /// The accounts, of which `known` are there already. A login that stands again gives the same
    /// person another post.
    pub(super) fn staff(
        &self,
        sections: &[StaffSection],
        clinic: &Clinic,
        known: &[Member],
    ) -> Result<Vec<Account>> {
        let mut accounts: Vec<Account> = Vec::new();

        for section in sections {
            let member = self.member(section, clinic)?;
            let earlier = accounts
                .iter_mut()
                .find(|account| account.member.login == member.login);

            match earlier {
                Some(earlier) => add_posts(&mut earlier.member, member)
                    .map_err(|error| self.source.mistake_in(&section.login, error))?,
                None => accounts.push(self.account(section, member, known)?),
            }
        }
        Ok(accounts)
    }

    fn proxy(&self, text: &str, section: &EnvironmentSection) -> Result<ProxySettings> {
        match text.trim().to_lowercase().as_str() {
            "system" => return Ok(ProxySettings::System),
            "direct" => return Ok(ProxySettings::Direct),
            _ => {}
        }

        let variable = section.proxy_password_env.as_deref();
        let password = match section.proxy_login {
            Some(_) => Some((self.secrets)(variable, "proxy")?),
            None => None,
        };
        Ok(ProxySettings::Http {
            url: text.into(),
            login: section.proxy_login.clone(),
            password,
        })
    }

    /// One certificate's files. A password is asked for only if they turn out to need one.
    fn certificate_files(
        &self,
        section: &CertificatesSection,
        purpose: Use,
    ) -> Result<CertificateFiles> {
        let (paths, own_variable) = match purpose {
            Use::Tls => (&section.tls, &section.tls_password_env),
            Use::Wss => (&section.wss, &section.wss_password_env),
        };
        let mut files = CertificateFiles {
            paths: match paths {
                Paths::One(path) => vec![self.source.path(path)],
                Paths::Many(paths) => self.source.paths(paths),
            },
            ..CertificateFiles::default()
        };

        if let Err(error) = files.inspect()
            && let Cause::CertificatePassword { .. } = error.cause()
        {
            let variable = own_variable.as_deref().or(section.password_env.as_deref());
            let password = (self.secrets)(variable, purpose.label())?;
            files.passwords.push(password);
        }
        Ok(files)
    }

    /// The member that one section stands for, with its one post.
    fn member(&self, section: &StaffSection, clinic: &Clinic) -> Result<Member> {
        // The form reads the workplace too, but its mistake would be laid at the number's line.
        self.workplace(section.workplace.as_ref(), &clinic.id)?;

        let workplace_code = section.workplace.clone().map(Text::into_inner);
        let post = PostForm {
            role: self.source.value(&section.role, |role| Ok(role.parse()?))?,
            number: section.id.get_ref().clone(),
            number_confirmed: true,
            workplace_code: workplace_code.unwrap_or_default(),
            workplace_name: section.workplace_name.clone().unwrap_or_default(),
        };

        Ok(Member {
            login: self
                .source
                .value(&section.login, |text| parse_login(text))?,
            given_name: self.required(&section.given_name, Field::GivenName)?,
            family_name: self.required(&section.family_name, Field::FamilyName)?,
            admin: section.admin,
            disabled: section.disabled,
            posts: vec![self.source.value(&section.id, |_| post.parse(0, clinic))?],
        })
    }

    /// Someone who is `known` keeps their password, unless the section says where a new one is.
    fn account(&self, section: &StaffSection, member: Member, known: &[Member]) -> Result<Account> {
        let variable = section.password_env.as_deref();
        let is_known = known.iter().any(|old| old.login == member.login);

        let password_hash = if is_known && variable.is_none() {
            None
        } else {
            let password = (self.secrets)(variable, &member.login)?;
            let hash = password::hash(&password)
                .map_err(|error| self.source.mistake_in(&section.login, error))?;
            Some(hash)
        };
        Ok(Account {
            member,
            password_hash,
        })
    }

    fn workplace(&self, text: Option<&Text>, clinic: &Identifier) -> Result<Option<Identifier>> {
        let Some(text) = text else {
            return Ok(None);
        };
        self.source
            .value(text, |text| Ok(parse_workplace(clinic, text)?))
    }

    fn required(&self, text: &Text, field: Field) -> Result<String> {
        self.source.value(text, |text| required(text, field))
    }
}

fn parse_kind(text: &str) -> Result<EnvironmentKind> {
    match text.trim().to_lowercase().as_str() {
        "production" => Ok(EnvironmentKind::Production),
        "integration" => Ok(EnvironmentKind::Integration),
        "custom" => Ok(EnvironmentKind::Custom),
        _ => Err(Cause::BadProfileValue {
            key: "kind".into(),
            expected: "production | integration | custom".into(),
        }
        .into()),
    }
}

/// The keys of the environment's profile that the section sets, each with its value as text.
fn profile_overrides(section: &EnvironmentSection) -> Vec<(&str, Text)> {
    let mut overrides = Vec::new();

    for (key, value) in [
        ("base_url", &section.base_url),
        ("epp_url", &section.epp_url),
        ("audit_address", &section.audit_address),
    ] {
        if let Some(value) = value {
            overrides.push((key, value.clone()));
        }
    }

    for (key, value) in &section.profile {
        let text = match value.get_ref() {
            toml::Value::String(text) => text.clone(),
            other => other.to_string(),
        };
        overrides.push((key.as_str(), Spanned::new(value.span(), text)));
    }
    overrides
}

/// Adds a later section of the same login, which must be a new post of the same person.
fn add_posts(earlier: &mut Member, later: Member) -> Result<()> {
    let is_same_person = earlier.name() == later.name();
    let repeats_a_post = later.posts.iter().any(|post| earlier.posts.contains(post));
    if !is_same_person || repeats_a_post {
        return Err(Cause::LoginTaken { login: later.login }.into());
    }

    earlier.posts.extend(later.posts);
    earlier.admin |= later.admin;
    Ok(())
}
