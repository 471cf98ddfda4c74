//! One seat at a workstation, as a window has: who sits there, and when it locks.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
    time::{Duration, Instant, SystemTime},
};

use serde::Serialize;
use tokio::{sync::broadcast, task::JoinSet};
use tokio_util::sync::{CancellationToken, DropGuard};

use crate::{
    Cause, Event, Home, P1State, Problem, Result, Session, SignedIn, Trainee, Workstation,
    config::EnvironmentKind,
    journal::{Action, Deed},
    mutex::lock,
};

pub struct Desk {
    home: Home,
    state: Mutex<State>,
    events: broadcast::Sender<Event>,
}

struct State {
    station: Result<Workstation>,
    seat: Option<Seat>,
    last_login: Option<String>,
    /// Each person's unattended work, which goes on while the desk is locked.
    background: HashMap<String, JoinSet<()>>,
    relay: JoinSet<()>,
}

struct Seat {
    session: Arc<Session>,
    /// Two clocks: the steady one may stop while the machine sleeps, and the wall clock may be set back.
    active: (Instant, SystemTime),
    occupied: CancellationToken,
    _vacate: DropGuard,
}

/// What the window should show.
#[derive(Serialize, specta::Type)]
#[serde(tag = "stage", rename_all = "snake_case")]
pub enum DeskState {
    NotSetUp,
    /// The home exists but cannot be opened.
    Broken {
        problem: Problem,
    },
    Open {
        clinic: String,
        environment: EnvironmentKind,
        p1: P1State,
        trainee: Option<Trainee>,
        /// Who was signed in when the desk locked.
        last_login: Option<String>,
        user: Option<Box<SignedIn>>,
        /// Such as a certificate near its end.
        warnings: Vec<Problem>,
    },
}

impl Desk {
    /// Needs a Tokio runtime. Call [`Desk::open_home`] or [`Desk::occupy`] next.
    pub fn new(home: Home) -> Arc<Self> {
        let state = State {
            station: Err(Cause::NotSetUp.into()),
            seat: None,
            last_login: None,
            background: HashMap::new(),
            relay: JoinSet::new(),
        };
        let desk = Arc::new(Self {
            home,
            state: Mutex::new(state),
            events: broadcast::Sender::new(256),
        });
        let watched = Arc::downgrade(&desk);
        tokio::spawn(async move {
            while watched.upgrade().map(|desk| desk.lock_if_idle()).is_some() {
                tokio::time::sleep(Duration::from_secs(1)).await;
            }
        });
        desk
    }

    pub fn home(&self) -> &Home {
        &self.home
    }

    pub fn events(&self) -> broadcast::Receiver<Event> {
        self.events.subscribe()
    }

    /// Leaves any training, and opens the real home if there is one.
    pub fn open_home(&self) {
        self.occupy(Workstation::open(&self.home));
    }

    /// Replaces the workstation, signing out whoever was at the last one.
    pub fn occupy(&self, station: Result<Workstation>) {
        let mut relay = JoinSet::new();
        if let Ok(station) = &station {
            let (mut from, to) = (station.events(), self.events.clone());
            relay.spawn(async move {
                loop {
                    match from.recv().await {
                        Err(broadcast::error::RecvError::Closed) => return,
                        event => drop(to.send(event.unwrap_or(Event::OrdersChanged))),
                    }
                }
            });
        }
        self.lock();
        let mut state = lock(&self.state);
        (state.station, state.relay, state.last_login) = (station, relay, None);
        state.background.clear();
    }

    /// Locks, and removes what training has left on disk, whoever still holds the workstation.
    pub fn close(&self) {
        self.lock();
        if let Some(training) = self.station().ok().filter(Workstation::is_training) {
            let _ = std::fs::remove_dir_all(training.home().folder());
        }
    }

    pub fn station(&self) -> Result<Workstation> {
        lock(&self.state).station.clone()
    }

    pub fn state(&self) -> DeskState {
        self.describe().unwrap_or_else(|error| match error.cause() {
            Cause::NotSetUp => DeskState::NotSetUp,
            _ => DeskState::Broken {
                problem: error.problem(),
            },
        })
    }

    /// Seats someone who has signed in or switched role. Work begun by the last person is cancelled.
    pub fn seat(&self, session: Session) {
        let session = Arc::new(session);
        let mut background = JoinSet::new();
        let unattended = session.clone();
        background.spawn(async move {
            unattended.warm_up().await;
            unattended.work_unattended().await;
        });
        let (login, occupied) = (session.member().login.clone(), CancellationToken::new());
        let mut state = lock(&self.state);
        state.background.insert(login.clone(), background);
        state.last_login = Some(login);
        let active = (Instant::now(), SystemTime::now());
        state.seat = Some(Seat {
            session,
            active,
            _vacate: occupied.clone().drop_guard(),
            occupied,
        });
    }

    /// Whoever is signed in, and a token that is cancelled when they leave.
    pub fn session(&self) -> Result<(Arc<Session>, CancellationToken)> {
        self.lock_if_idle();
        let state = lock(&self.state);
        let seat = state.seat.as_ref().ok_or(Cause::SignedOut)?;
        Ok((seat.session.clone(), seat.occupied.clone()))
    }

    /// Notes a key press or a click.
    pub fn touch(&self) {
        self.lock_if_idle();
        if let Some(seat) = &mut lock(&self.state).seat {
            seat.active = (Instant::now(), SystemTime::now());
        }
    }

    pub fn lock(&self) {
        let Some(seat) = lock(&self.state).seat.take() else {
            return;
        };
        // A journal that cannot be written must not keep the desk open.
        let _ = seat.session.journal(&Deed::new(Action::Lock), Ok(()));
        let _ = self.events.send(Event::Locked);
    }

    fn lock_if_idle(&self) {
        let Some((session, (steady, wall))) = lock(&self.state)
            .seat
            .as_ref()
            .map(|seat| (seat.session.clone(), seat.active))
        else {
            return;
        };
        let idle = steady.elapsed().max(wall.elapsed().unwrap_or_default());
        let minutes = || {
            session
                .station()
                .config()
                .map_or(1, |config| config.idle_minutes)
        };
        if idle.as_secs() >= 60 && idle.as_secs() >= 60 * u64::from(minutes()) {
            self.lock();
        }
    }

    fn describe(&self) -> Result<DeskState> {
        let station = self.station()?;
        let config = station.config()?;
        if self
            .session()
            .is_ok_and(|(session, _)| session.allow(crate::Job::Own).is_err())
        {
            self.lock();
        }
        let session = self.session().ok().map(|seated| seated.0);
        Ok(DeskState::Open {
            clinic: config.clinic.name,
            environment: config.environment.kind,
            p1: station.p1_state(),
            trainee: station.trainee(),
            last_login: lock(&self.state).last_login.clone(),
            warnings: session
                .as_ref()
                .map(|session| session.warnings())
                .transpose()?
                .unwrap_or_default(),
            user: session
                .map(|session| session.describe().map(Box::new))
                .transpose()?,
        })
    }
}

impl Session {
    /// What needs attention before it stops the clinic's work.
    pub fn warnings(&self) -> Result<Vec<Problem>> {
        Ok(self
            .station()
            .certificate_warnings()?
            .into_iter()
            .map(Into::into)
            .chain(self.audit_warnings()?)
            .collect())
    }

    async fn work_unattended(&self) {
        tokio::join!(
            self.follow_orders(),
            self.follow_bulks(),
            self.keep_sending_audit()
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn an_idle_desk_locks_itself_and_cancels_the_persons_work() {
        let station = Workstation::training().await.unwrap();
        let desk = Desk::new(Home::at("unused"));
        desk.occupy(Ok(station.clone()));
        desk.seat(station.sign_in("lekarz", "szkolenie").unwrap());
        let (_, occupied) = desk.session().unwrap();
        let idle_for = |minutes: u64| {
            lock(&desk.state).seat.as_mut().unwrap().active.1 =
                SystemTime::now() - Duration::from_mins(minutes)
        };

        idle_for(9);
        assert!(desk.session().is_ok());
        idle_for(10);
        desk.touch();
        assert_eq!(*desk.session().err().unwrap().cause(), Cause::SignedOut);
        assert!(occupied.is_cancelled());
    }
}
