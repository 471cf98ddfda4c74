//! Reads the set-up file and the machine-wide file, naming the line of any mistake.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use toml::Spanned;

use super::{
    Plan, Secrets,
    sections::{
        CertificatesSection, ClinicSection, EnvironmentSection, File, MachineFile, Paths,
        StaffSection,
    },
};
use crate::{
    Cause, Error, Result, Workstation,
    certificates::{CertificateFiles, Pair, read_authorities},
    config::{
        Change, Clinic, Config, Der, Environment, EnvironmentKind, Lock, MachineSettings,
        ProxySettings, parse_workplace,
    },
    files, say,
    staff::{Member, PostForm, parse_login, password},
    text,
};

struct Reader<'a> {
    source: &'a str,
    folder: &'a Path,
    secrets: Secrets<'a>,
}

/// `existing` is the workstation that the file is applied to again, if there is one.
pub(super) fn plan(
    path: &Path,
    existing: Option<&Workstation>,
    secrets: Secrets<'_>,
) -> Result<Plan> {
    let source = read(path)?;
    let machine = existing.map_or_else(MachineSettings::load, |station| {
        Ok(station.machine().clone())
    })?;
    let reader = Reader {
        source: &source,
        folder: files::folder_of(path),
        secrets,
    };
    let file: File = toml::from_str(&source).map_err(|error| reader.explain(&error))?;

    let clinic = reader.clinic(&file.clinic)?;
    let stated = file
        .environment
        .as_ref()
        .map(|section| reader.environment(section, machine.proxy()))
        .transpose()?;
    let missing = || Cause::SetupSyntax { line: 1 }.detail("missing field `environment`");
    let mut config = Config::new(
        clinic,
        stated.or(machine.environment.clone()).ok_or_else(missing)?,
    );
    machine.preset(&mut config);
    if let Some(old) = existing.map(Workstation::config).transpose()? {
        (config.idle_minutes, config.proof_key) = (old.idle_minutes, old.proof_key);
    }
    config.apply(Change::Trust(reader.trust(file.environment.as_ref())))?;
    if let Some(minutes) = &file.workstation.idle_minutes {
        reader.at(minutes, |minutes| {
            config.apply(Change::IdleMinutes(*minutes))
        })?;
    }
    if let Some(key) = &file.workstation.proof_key {
        config.apply(Change::ProofKey(Some(reader.path(key))))?;
    }
    machine.admit(&config)?;
    let certificates = file
        .certificates
        .as_ref()
        .map(|section| reader.certificates(section))
        .transpose()?
        .unwrap_or_default();
    let known = existing
        .map(|station| station.store().read(Member::all))
        .transpose()?
        .unwrap_or_default();
    Ok(Plan {
        staff: reader.staff(&file.staff, &config.clinic, &known)?,
        config,
        certificates,
    })
}

/// Its `[environment]` is the set-up file's. Nobody is there to be asked for a password.
pub(crate) fn read_machine_file(path: &Path) -> Result<MachineSettings> {
    let secrets = |variable: Option<&str>, owner: &str| {
        let variable = variable.ok_or(Cause::PasswordSourceMissing {
            owner: owner.into(),
        })?;
        Ok(std::env::var(variable).map_err(|_| Cause::SecretNeeded {
            variable: variable.into(),
        })?)
    };
    let source = read(path)?;
    let reader = Reader {
        source: &source,
        folder: files::folder_of(path),
        secrets: &secrets,
    };
    let MachineFile {
        locked,
        environment,
        idle_minutes,
    } = toml::from_str(&source).map_err(|error| reader.explain(&error))?;
    if locked.contains(&Lock::Environment) && environment.is_none() {
        return Err(Cause::SetupSyntax { line: 1 }.detail("missing field `environment`"));
    }
    Ok(MachineSettings {
        trusted: read_authorities(&reader.trust(environment.as_ref()))?
            .into_iter()
            .map(Der)
            .collect(),
        environment: environment
            .map(|section| reader.environment(&section, ProxySettings::System))
            .transpose()?,
        idle_minutes: idle_minutes
            .map(|minutes| reader.at(&minutes, |minutes| Config::checked_idle_minutes(*minutes)))
            .transpose()?,
        locked,
    })
}

fn read(path: &Path) -> Result<String> {
    Ok(text::decode(&files::read(path, 1)?)
        .replace("\r\n", "\n")
        .replace('\r', "\n"))
}

impl Reader<'_> {
    fn trust(&self, section: Option<&EnvironmentSection>) -> Vec<PathBuf> {
        section
            .map(|section| self.paths(&section.trust))
            .unwrap_or_default()
    }

    fn clinic(&self, section: &ClinicSection) -> Result<Clinic> {
        let id = self.at(&section.id, |id| Ok(id.parse()?))?;
        let workplace = section
            .workplace
            .as_ref()
            .map(|text| self.at(text, |text| Ok(parse_workplace(&id, text)?)));
        Ok(Clinic {
            name: self.at(&section.name, |name| text::required(name, "name"))?,
            workplace: workplace.transpose()?.flatten(),
            id,
            oid_node: section
                .oid_node
                .as_ref()
                .map(|node| self.at(node, |node| Ok(node.parse()?)))
                .transpose()?,
            specialty: section.specialty.as_deref().and_then(text::optional),
            medical_field: section.medical_field.as_deref().and_then(text::optional),
        })
    }

    fn environment(
        &self,
        section: &EnvironmentSection,
        usual_proxy: ProxySettings,
    ) -> Result<Environment> {
        let kind = self.at(&section.kind, |kind| {
            match kind.trim().to_lowercase().as_str() {
                "production" => Ok(EnvironmentKind::Production),
                "integration" => Ok(EnvironmentKind::Integration),
                "custom" => Ok(EnvironmentKind::Custom),
                _ => Err(Cause::BadProfileValue {
                    key: "kind".into(),
                    expected: "production | integration | custom".into(),
                }
                .into()),
            }
        })?;
        let mut environment = Environment {
            kind,
            overrides: BTreeMap::new(),
            tls: section.tls,
            proxy: usual_proxy,
        };
        let named = [
            ("base_url", &section.base_url),
            ("epp_url", &section.epp_url),
            ("audit_address", &section.audit_address),
        ];
        let spelt = |value: &Spanned<toml::Value>| {
            Spanned::new(
                value.span(),
                value
                    .get_ref()
                    .as_str()
                    .map_or_else(|| value.get_ref().to_string(), str::to_owned),
            )
        };
        let named = named
            .into_iter()
            .filter_map(|(key, value)| Some((key, value.clone()?)));
        for (key, value) in named.chain(
            section
                .profile
                .iter()
                .map(|(key, value)| (key.as_str(), spelt(value))),
        ) {
            environment
                .overrides
                .insert(key.into(), value.get_ref().trim().into());
            self.at(&value, |_| environment.profile())?;
        }
        if let Some(proxy) = &section.proxy {
            environment.proxy = match proxy.get_ref().trim().to_lowercase().as_str() {
                "system" => ProxySettings::System,
                "direct" => ProxySettings::Direct,
                _ => {
                    let password = section
                        .proxy_login
                        .as_ref()
                        .map(|_| (self.secrets)(section.proxy_password_env.as_deref(), "proxy"));
                    ProxySettings::Http {
                        url: proxy.get_ref().clone(),
                        login: section.proxy_login.clone(),
                        password: password.transpose()?,
                    }
                }
            };
            self.at(proxy, |_| environment.client_proxy())?;
        }
        self.at(&section.kind, |_| environment.checked())
    }

    fn certificates(&self, section: &CertificatesSection) -> Result<Pair> {
        let slot =
            |paths: &Paths, variable: &Option<String>, label: &str| -> Result<CertificateFiles> {
                let paths = match paths {
                    Paths::One(path) => vec![self.path(path)],
                    Paths::Many(paths) => self.paths(paths),
                };
                let mut files = CertificateFiles {
                    paths,
                    ..CertificateFiles::default()
                };
                let variable = variable.as_deref().or(section.password_env.as_deref());
                if files
                    .inspect()
                    .is_err_and(|error| matches!(error.cause(), Cause::CertificatePassword { .. }))
                {
                    files.passwords.push((self.secrets)(variable, label)?);
                }
                Ok(files)
            };
        Pair::from_slots(
            &slot(&section.tls, &section.tls_password_env, "TLS")?,
            &slot(&section.wss, &section.wss_password_env, "WSS")?,
        )
    }

    /// A login that stands again gives the same person another post.
    fn staff(
        &self,
        sections: &[StaffSection],
        clinic: &Clinic,
        known: &[Member],
    ) -> Result<Vec<(Member, Option<String>)>> {
        let mut staff: Vec<(Member, Option<String>)> = Vec::new();
        for section in sections {
            let mut member = self.member(section, clinic)?;
            match staff
                .iter_mut()
                .find(|(earlier, _)| earlier.login == member.login)
            {
                Some((earlier, _))
                    if earlier.name() == member.name()
                        && !earlier.posts.contains(&member.posts[0]) =>
                {
                    earlier.posts.append(&mut member.posts);
                    earlier.admin |= member.admin;
                }
                Some(_) => {
                    return self.at(&section.login, |_| {
                        Err(Cause::LoginTaken {
                            login: member.login,
                        }
                        .into())
                    });
                }
                None if section.password_env.is_none()
                    && known.iter().any(|old| old.login == member.login) =>
                {
                    staff.push((member, None))
                }
                None => {
                    let password = (self.secrets)(section.password_env.as_deref(), &member.login)?;
                    staff.push((
                        member,
                        Some(self.at(&section.login, |_| password::hash(&password))?),
                    ));
                }
            }
        }
        Ok(staff)
    }

    fn member(&self, section: &StaffSection, clinic: &Clinic) -> Result<Member> {
        if let Some(workplace) = &section.workplace {
            self.at(workplace, |text| Ok(parse_workplace(&clinic.id, text)?))?;
        }
        let post = PostForm {
            role: self.at(&section.role, |role| Ok(role.parse()?))?,
            number: section.id.get_ref().clone(),
            number_confirmed: true,
            workplace_code: section
                .workplace
                .as_ref()
                .map(|code| code.get_ref().clone())
                .unwrap_or_default(),
            workplace_name: section.workplace_name.clone().unwrap_or_default(),
        };
        Ok(Member {
            login: self.at(&section.login, |login| parse_login(login))?,
            given_name: self.at(&section.given_name, |name| {
                text::required(name, "given_name")
            })?,
            family_name: self.at(&section.family_name, |name| {
                text::required(name, "family_name")
            })?,
            admin: section.admin,
            disabled: section.disabled,
            posts: vec![self.at(&section.id, |_| post.parse(0, clinic))?],
        })
    }

    /// Reads one value, turning its error into one that names the line and the key.
    fn at<V, T>(&self, value: &Spanned<V>, read: impl FnOnce(&V) -> Result<T>) -> Result<T> {
        read(value.get_ref()).map_err(|error| {
            let (line, problem) = (self.line(value.span().start), error.problem());
            if let Cause::UnknownProfileKey { key } = error.cause() {
                return Cause::SetupUnknownKey {
                    key: key.clone(),
                    line,
                }
                .into();
            }
            let key = self
                .source
                .lines()
                .nth(line - 1)
                .and_then(|text| text.split('=').next())
                .unwrap_or_default()
                .trim();
            Cause::SetupSyntax { line }.detail(format_args!(
                "{key}: {} {} ({})",
                problem.message, problem.remedy, problem.code
            ))
        })
    }

    fn explain(&self, error: &toml::de::Error) -> Error {
        let line = self.line(error.span().map_or(0, |span| span.start));
        match error
            .message()
            .strip_prefix("unknown field `")
            .and_then(|rest| rest.split_once('`'))
        {
            Some((key, expected)) => Cause::SetupUnknownKey {
                key: key.into(),
                line,
            }
            .detail(expected.trim_start_matches([',', ' '])),
            None if self
                .source
                .lines()
                .nth(line - 1)
                .is_some_and(|text| text.contains('\\')) =>
            {
                let advice = say(
                    "ścieżkę ze znakiem \\ ujmij w apostrofy",
                    "put a path with \\ in single quotes",
                );
                Cause::SetupSyntax { line }.detail(format_args!("{}; {advice}", error.message()))
            }
            None => Cause::SetupSyntax { line }.detail(error.message()),
        }
    }

    fn line(&self, offset: usize) -> usize {
        1 + self
            .source
            .bytes()
            .take(offset)
            .filter(|&byte| byte == b'\n')
            .count()
    }

    /// Relative to the file, with either kind of slash.
    fn path(&self, text: &str) -> PathBuf {
        self.folder
            .join(text.replace('\\', std::path::MAIN_SEPARATOR_STR))
    }

    fn paths(&self, texts: &[String]) -> Vec<PathBuf> {
        texts.iter().map(|text| self.path(text)).collect()
    }
}
