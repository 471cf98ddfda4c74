//! The causes of failure. A code is never reused; `messages/*/errors.ftl` holds its sentences.

use serde::{Deserialize, Serialize};

use crate::base::messages::Fact;

#[derive(PartialEq)]
enum Category {
    /// Something that the user gave is wrong.
    Input,
    Failure,
}

macro_rules! causes {
    ($($code:literal $category:ident $variant:ident $({ $($fact:ident: $kind:ty),* })?;)*) => {
        /// Why something failed or is doubtful, with the facts that its message needs.
        #[derive(Debug, Clone, PartialEq)]
        pub enum Cause {
            $($variant $({ $($fact: $kind),* })?,)*
        }

        /// A cause's stable code, such as `HOME-01`.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
        pub enum Code {
            $(#[serde(rename = $code)] $variant,)*
        }

        impl Cause {
            pub fn code(&self) -> Code {
                match self { $(Self::$variant { .. } => Code::$variant),* }
            }

            pub fn is_bad_input(&self) -> bool {
                Category::Input == match self { $(Self::$variant { .. } => Category::$category),* }
            }

            pub(super) fn facts(&self) -> Vec<(&'static str, Fact)> {
                match self {
                    $(Self::$variant $({ $($fact),* })? => {
                        vec![$($((stringify!($fact), Fact::from($fact.clone()))),*)?]
                    })*
                }
            }
        }

        impl Code {
            pub fn as_str(self) -> &'static str {
                match self { $(Self::$variant => $code),* }
            }

            pub(crate) fn parse(text: &str) -> Option<Self> {
                match text {
                    $($code => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }

        /// Each code with the names of its facts.
        #[cfg(test)]
        pub(super) const DECLARED: &[(&str, &[&str])] = &[$(($code, &[$($(stringify!($fact)),*)?])),*];
    };
}

impl std::fmt::Display for Code {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.as_str())
    }
}

causes! {
    // The workstation
    "HOME-01" Failure NotSetUp;
    "HOME-02" Failure AlreadySetUp;
    "HOME-03" Failure KeyringUnavailable;
    "HOME-04" Failure KeyringEntryMissing;
    "HOME-05" Failure StoreDamaged;
    "HOME-06" Failure StoreFromNewerVersion;
    "HOME-07" Failure StoreBusy;
    "HOME-08" Input BackupUnreadable;
    "HOME-09" Input BackupPassphrase;
    "HOME-10" Failure NotInTraining;
    "HOME-11" Failure JournalBroken { entry: i64 };
    "HOME-12" Failure Cancelled;
    "HOME-13" Failure Gone;
    "HOME-14" Failure Internal;
    "HOME-15" Failure EndedMidway;
    "HOME-16" Failure WriteNeverArrived;
    "HOME-17" Failure WritesUnsettled { count: usize };
    "HOME-18" Failure EnvironmentChanged;
    "HOME-19" Failure RowsUnreadable { count: usize };
    "HOME-20" Failure WriteLost { time: String, document: String };

    // Staff
    "USER-01" Failure WrongPassword;
    "USER-02" Failure TooManyAttempts { seconds: i64 };
    "USER-03" Failure AccountDisabled;
    "USER-04" Failure SignedOut;
    "USER-05" Failure RoleNotAllowed { role: String };
    "USER-06" Failure AdministratorOnly;
    "USER-07" Input AssistantActsForNobody;
    "USER-08" Input PasswordTooShort { least: usize };
    "USER-09" Input BadLogin;
    "USER-10" Input LoginTaken { login: String };
    "USER-11" Input NoSuchMember;
    "USER-12" Input LastAdministrator;
    "USER-13" Failure WrongRecoveryCode;
    "USER-14" Input SecretNeeded { variable: String };

    // What was typed
    "DATA-01" Input Required;
    "DATA-02" Input BadPesel;
    "DATA-03" Input CheckDigit;
    "DATA-04" Input BadLicenceNumber;
    "DATA-05" Input BadBookNumber;
    "DATA-06" Input BadWorkplaceCode;
    "DATA-07" Input BadIdentifier;
    "DATA-08" Input BadOid;
    "DATA-09" Input UnknownRole;
    "DATA-10" Input BadDate;
    "DATA-11" Input OutOfRange { least: u32, most: u32 };
    "DATA-12" Input BadCommand;
    "DATA-13" Input NotConfirmed;
    "DATA-14" Input PeriodReversed;
    "DATA-15" Input ImpossibleBirthDate;

    // Files
    "FILE-01" Input FileUnreadable { file: String };
    "FILE-02" Input FileOverLimit { file: String, limit: String };
    "FILE-03" Failure CannotWrite { path: String };
    "FILE-04" Failure DiskFull;
    "FILE-05" Input NotATable { file: String };
    "FILE-06" Input UnclosedQuote { row: u32 };
    "FILE-07" Input WouldOverwriteSource;
    "FILE-08" Failure CannotOpen;
    "FILE-09" Input FileEmpty { file: String };
    "FILE-10" Input IdsInSeveralColumns;

    // Settings
    "SETUP-01" Input SetupSyntax { line: usize };
    "SETUP-02" Input SetupUnknownKey { key: String, line: usize };
    "SETUP-03" Input UnknownProfileKey { key: String };
    "SETUP-04" Input BadProfileValue { key: String, expected: String };
    "SETUP-05" Input BadProxyAddress;
    "SETUP-06" Input SettingLocked { setting: String };
    "SETUP-07" Failure MachineFileBroken { file: String };
    "SETUP-08" Input PasswordSourceMissing { owner: String };

    // Certificates
    "CERT-01" Input CertificateFormat { file: String };
    "CERT-02" Input CertificatePassword { file: String };
    "CERT-03" Input CertificatesSwapped;
    "CERT-04" Input CertificatesIdentical;
    "CERT-05" Input CertificateExpired { file: String, date: String };
    "CERT-06" Input CertificateNotYetValid { file: String, date: String };
    "CERT-07" Input KeyMismatch { file: String };
    "CERT-08" Input KeyMissing { file: String };
    "CERT-09" Input CertificateMissing { purpose: String };
    "CERT-10" Input CertificateUseUnknown;
    "CERT-11" Input KeyUnusable;
    "CERT-12" Failure CertificateExpiring { purpose: String, date: String };
    "CERT-13" Input CertificateWrongUse { file: String, actual: String, given: String };

    // The connection
    "NET-01" Failure UnknownHost { host: String };
    "NET-02" Failure Unreachable { host: String };
    "NET-03" Failure TimedOut;
    "NET-04" Failure Interrupted;
    "NET-05" Failure ProxyLogin;
    "NET-06" Failure ProxyFailed;
    "NET-07" Failure UntrustedIssuer { issuer: String };
    "NET-08" Failure WrongHost;
    "NET-09" Failure ServerCertificateDates;
    "NET-10" Failure ClientCertificateRejected;
    "NET-11" Failure NoCommonCipher;
    "NET-12" Failure Renegotiation;
    "NET-13" Failure HandshakeFailed;
    "NET-14" Failure ClockWrong { seconds: i64 };

    // P1's answers
    "P1-01" Failure TokenRefused { status: u16 };
    "P1-02" Failure ClaimRefused { claim: String };
    "P1-03" Failure Forbidden;
    "P1-04" Failure Refused { status: u16 };
    "P1-05" Failure Unavailable { status: u16 };
    "P1-06" Failure TooManyRequests;
    "P1-07" Failure SoapFault;
    "P1-08" Failure RegistryRefused;
    "P1-09" Failure ReplyUnreadable;
    "P1-10" Failure ReplyOverLimit { limit: String };

    // Vaccination proofs
    "VAC-01" Input BadVaccinationId;
    "VAC-02" Input RoundedBySpreadsheet;
    "VAC-03" Failure UnknownVaccination;
    "VAC-04" Failure DosesMissing;
    "VAC-05" Failure VaccinationNotSigned;
    "VAC-06" Failure ImmunizationSearchRefused;
    "VAC-07" Failure CodeDoesNotOpen;
    "VAC-08" Failure CodeDisagrees { field: String };
    "VAC-09" Failure CodeTooLong;
    "VAC-10" Failure ProofExpired { date: String };
    "VAC-11" Failure CodeShapeUnknown;
    "VAC-12" Input ListEmpty;
    "VAC-13" Input NotAPublicKey { file: String };
    "PRINT-01" Failure NoPrinter;
    "PRINT-02" Failure PrinterFailed { printer: String };

    // Reports
    "REP-01" Input UnknownReport { code: String };
    "REP-02" Input ReportInactive;
    "REP-03" Input FormatNotOffered { offered: String };
    "REP-04" Input UnknownParameter { name: String, known: String };
    "REP-05" Input ParameterMissing { name: String };
    "REP-06" Input ValueNotOffered { name: String, offered: String };
    "REP-07" Input ValueMalformed { name: String };
    "REP-08" Failure ReportNotReady;
    "REP-09" Failure ReportFailed;
    "REP-10" Failure ReportGone;
    "REP-11" Input UnknownSet { name: String };
    "REP-12" Failure PersonalData;
    "REP-13" Failure OrderNotTaken { count: u32 };

    // Documents
    "EDM-01" Input ReasonRequired;
    "EDM-02" Failure DocumentsWithheld;
    "EDM-03" Failure DocumentNotFound;
    "EDM-04" Failure DocumentOffline { custodian: String };
    "EDM-05" Failure RepositoryUnknown { repository: String };
    "EDM-06" Failure RepositoryAddress { address: String };
    "EDM-07" Failure DocumentNotGiven;
    "EDM-08" Failure DocumentAltered;
    "EDM-09" Failure OtherPatient;
    "EDM-10" Failure SignatureNotVerified;
    "EDM-11" Input NotCda;
    "EDM-12" Failure AuditRefused;
    "EDM-13" Failure AuditWaiting { count: usize };
    "EDM-14" Failure DocumentSuperseded;
    "EDM-15" Failure DocumentUnchecked;
    "EDM-16" Failure RepositoryFailed { address: String };
    "EDM-17" Failure AuditOfOtherEnvironment;
    "EDM-18" Failure AttachmentsOverLimit;
    "EDM-19" Input BadRepositoryAddress;
    "EDM-20" Failure SeveralPatients;

    // Indexing documents
    "IDX-01" Input FieldsMissing { fields: String };
    "IDX-02" Input ClinicNodeMissing;
    "IDX-03" Input ValueTooLong { field: String };
    "IDX-04" Failure AlreadyIndexed;
    "IDX-05" Failure EventUnknown;
    "IDX-06" Failure SubmissionTime;
    "IDX-07" Failure VersionConflict;
    "IDX-08" Failure OutcomeUnknown;
    "IDX-09" Failure ThroughUpdates;
    "IDX-10" Input BadDocumentId;
    "IDX-12" Failure AnotherRepositoryUnknown;
    "IDX-13" Input BadCode { example: String };
    "IDX-14" Input DateAhead;
    "IDX-15" Failure IndexedForAnother;
    "IDX-16" Failure ChangeSuperseded;
    "IDX-17" Failure DraftedFileChanged;

    // The e-Profil
    "EPP-01" Failure NoDescription;
    "EPP-02" Input NotOpenApi;
    "EPP-03" Input ReferenceCycle { reference: String };
    "EPP-04" Input UnknownOperation { known: String };
    "EPP-05" Failure OperationWrites;
    "EPP-06" Failure OperationUnsupported;
    "EPP-07" Failure ProfileRefused;
    "EPP-08" Input NoSuchParameter { name: String, known: String };
    "EPP-09" Input OnlyPesel;
    "EPP-10" Input NoOperations;
    "EPP-11" Input TwoPatients { name: String };
}
