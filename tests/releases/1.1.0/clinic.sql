-- A fictional clinic.
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0010');
CREATE TABLE alert_events (
	id INTEGER NOT NULL, 
	alert_id INTEGER NOT NULL, 
	kind VARCHAR(32) NOT NULL, 
	at DATETIME NOT NULL, 
	author TEXT, 
	note TEXT, 
	until DATE, 
	outcome VARCHAR(32), 
	CONSTRAINT pk_alert_events PRIMARY KEY (id), 
	CONSTRAINT fk_alert_events_alert_id FOREIGN KEY(alert_id) REFERENCES alerts (id) ON DELETE CASCADE
);
INSERT INTO "alert_events" VALUES(1,8,'no_answer','2027-10-29 15:06:04.000000','admin@clinic.example','Left a message',NULL,NULL);
INSERT INTO "alert_events" VALUES(2,8,'snoozed','2027-10-29 15:06:04.000000','admin@clinic.example','Back next week','2027-11-05',NULL);
CREATE TABLE alerts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	patient_id INTEGER, 
	contact_id INTEGER, 
	screening_id INTEGER, 
	reply_id INTEGER, 
	kind VARCHAR(32) NOT NULL, 
	rank INTEGER NOT NULL, 
	reasons JSON NOT NULL, 
	beyond_noise BOOLEAN, 
	created_at DATETIME NOT NULL, 
	status VARCHAR(32) NOT NULL, 
	escalate_at DATETIME, 
	escalated_at DATETIME, 
	acknowledged_at DATETIME, 
	acknowledged_by TEXT, 
	assignee_id INTEGER, 
	resolved_at DATETIME, 
	resolved_by TEXT, 
	outcome VARCHAR(32), 
	note TEXT, severity DOUBLE, worsened_by DOUBLE, emailed_alone_at DATETIME, announce_at DATETIME, snoozed_until DATETIME, contacted_at DATETIME, 
	CONSTRAINT fk_alerts_assignee_id FOREIGN KEY(assignee_id) REFERENCES staff (id), 
	CONSTRAINT fk_alerts_contact_id FOREIGN KEY(contact_id) REFERENCES contacts (id) ON DELETE CASCADE, 
	CONSTRAINT fk_alerts_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE, 
	CONSTRAINT fk_alerts_reply_id FOREIGN KEY(reply_id) REFERENCES replies (id) ON DELETE SET NULL, 
	CONSTRAINT fk_alerts_screening_id FOREIGN KEY(screening_id) REFERENCES screenings (id) ON DELETE CASCADE, 
	CONSTRAINT uq_alerts_screening_id UNIQUE (screening_id)
);
INSERT INTO "alerts" VALUES(1,5,NULL,7,NULL,'positive',10,'[{"kind": "positive", "scale": "total", "score": 9.0, "earlier": null, "against": null, "threshold": 6.5, "beyond_noise": null}, {"kind": "worsened", "scale": "total", "score": 9.0, "earlier": 0.0, "against": "previous", "threshold": 5.0, "beyond_noise": null}]',NULL,'2027-10-29 15:01:56.000000','acknowledged',NULL,NULL,'2027-10-29 15:03:00.000000','a coordinator',2,NULL,NULL,NULL,NULL,1.73076923076923072652e-01,1.73076923076923072652e-01,'2027-10-29 15:01:56.000000',NULL,NULL,'2027-10-29 15:03:00.000000');
INSERT INTO "alerts" VALUES(2,5,5,NULL,88,'urgent',0,'[{"kind": "infection"}]',NULL,'2027-10-29 15:02:56.000000','resolved',NULL,NULL,'2027-10-29 15:03:00.000000','a coordinator',NULL,'2027-10-29 15:03:00.000000','a coordinator','other','Zoë O''Neill',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "alerts" VALUES(3,NULL,6,NULL,89,'urgent',0,'[{"kind": "emergency"}, {"kind": "unknown_sender"}]',NULL,'2027-10-29 15:02:58.000000','open',NULL,'2027-10-29 16:07:22.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "alerts" VALUES(4,7,NULL,NULL,119,'wrong_number',60,'[{"kind": "wrong_number"}]',NULL,'2027-10-29 15:03:58.000000','open','2027-11-02 15:03:58.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2027-10-29 15:03:58.000000',NULL,NULL,NULL);
INSERT INTO "alerts" VALUES(5,8,NULL,11,NULL,'positive',10,'[{"kind": "positive", "scale": "total", "score": 10.0, "earlier": null, "against": null, "threshold": 6.5, "beyond_noise": null}]',NULL,'2027-10-29 15:04:26.000000','open','2027-11-02 15:04:26.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1.92307692307692318367e-01,NULL,'2027-10-29 15:04:26.000000',NULL,NULL,NULL);
INSERT INTO "alerts" VALUES(7,13,NULL,NULL,NULL,'record_changed',60,'[{"kind": "new_number"}]',NULL,'2027-10-29 15:05:36.000000','open','2027-11-02 15:05:36.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2027-10-29 15:05:36.000000',NULL,NULL,NULL);
INSERT INTO "alerts" VALUES(8,14,NULL,16,NULL,'positive',10,'[{"kind": "positive", "scale": "total", "score": 9.0, "earlier": null, "against": null, "threshold": 6.5, "beyond_noise": null}]',NULL,'2027-10-29 15:06:04.000000','acknowledged',NULL,NULL,'2027-10-29 15:06:04.000000','admin@clinic.example',NULL,NULL,NULL,NULL,NULL,1.73076923076923072652e-01,NULL,'2027-10-29 15:06:04.000000',NULL,'2027-11-05 04:00:00.000000',NULL);
CREATE TABLE answer_links (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	patient_id INTEGER NOT NULL, 
	screening_id INTEGER NOT NULL, 
	seed TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	wrong_years INTEGER NOT NULL, 
	answered_at DATETIME, 
	CONSTRAINT uq_answer_links_screening_id UNIQUE (screening_id), 
	CONSTRAINT uq_answer_links_digest UNIQUE (digest), 
	CONSTRAINT fk_answer_links_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE, 
	CONSTRAINT fk_answer_links_screening_id FOREIGN KEY(screening_id) REFERENCES screenings (id) ON DELETE CASCADE
);
INSERT INTO "answer_links" VALUES(1,16,18,'9e900fb416e66656229aa55c0b1e60c8aa584156a76ad9cef16286327d4e3617','f33389094da0302626ab4e7efe4e77d60071aad88446675dfa1e09831b73d0e3',0,'2027-10-29 15:07:04.000000');
CREATE TABLE audit_entries (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	at DATETIME NOT NULL, 
	actor TEXT NOT NULL, 
	action TEXT NOT NULL, 
	patient_id INTEGER, 
	detail TEXT NOT NULL
);
INSERT INTO "audit_entries" VALUES(1,'2026-12-21 09:52:07.895412','root (command line)','added an instrument',NULL,'sleeve-comfort');
INSERT INTO "audit_entries" VALUES(2,'2026-12-21 09:52:07.941822','root (command line)','changed thresholds',NULL,'lel {''total'': {''cutoff'': 6.5}}');
INSERT INTO "audit_entries" VALUES(3,'2026-12-21 09:52:07.962404','root (command line)','added an account',NULL,'new@clinic.example as viewer');
INSERT INTO "audit_entries" VALUES(4,'2027-01-04 15:00:00.000000','a coordinator','enrolled a patient',1,'lel 90d');
INSERT INTO "audit_entries" VALUES(5,'2027-01-04 15:00:02.000000','a coordinator','enrolled a patient',2,'lel 90d');
INSERT INTO "audit_entries" VALUES(6,'2027-07-23 15:00:04.000000','a coordinator','enrolled a patient',3,'lel 90d');
INSERT INTO "audit_entries" VALUES(7,'2027-07-31 15:00:04.000000','a coordinator','enrolled a patient',4,'ull27 90d');
INSERT INTO "audit_entries" VALUES(8,'2027-07-31 15:01:00.000000','a coordinator','added an account',NULL,'colleague@clinic.example as coordinator');
INSERT INTO "audit_entries" VALUES(9,'2027-07-31 15:01:00.000000','a coordinator','set a password',NULL,'colleague@clinic.example');
INSERT INTO "audit_entries" VALUES(10,'2027-07-31 15:01:00.000000','a coordinator','enrolled a patient',5,'lel 90d');
INSERT INTO "audit_entries" VALUES(11,'2027-10-29 15:01:58.000000','a coordinator','enrolled a patient',5,'ull27 90d');
INSERT INTO "audit_entries" VALUES(12,'2027-10-29 15:03:00.000000','a coordinator','enrolled a patient',6,'lel 90d');
INSERT INTO "audit_entries" VALUES(13,'2027-10-29 15:03:00.000000','a coordinator','acknowledged an alert',5,'alert 1');
INSERT INTO "audit_entries" VALUES(14,'2027-10-29 15:03:00.000000','a coordinator','booked a follow-up',5,'follow-up 1');
INSERT INTO "audit_entries" VALUES(15,'2027-10-29 15:03:00.000000','a coordinator','assigned an alert',5,'alert 1');
INSERT INTO "audit_entries" VALUES(16,'2027-10-29 15:03:00.000000','a coordinator','acknowledged an alert',5,'alert 2');
INSERT INTO "audit_entries" VALUES(17,'2027-10-29 15:03:00.000000','a coordinator','resolved an alert',5,'alert 2: other');
INSERT INTO "audit_entries" VALUES(18,'2027-10-29 15:03:00.000000','a coordinator','added a note',5,'');
INSERT INTO "audit_entries" VALUES(19,'2027-10-29 15:03:00.000000','a coordinator','texted a patient',5,'');
INSERT INTO "audit_entries" VALUES(20,'2027-10-29 15:03:00.000000','a coordinator','recorded measurements',5,'');
INSERT INTO "audit_entries" VALUES(21,'2027-10-29 15:03:00.000000','a coordinator','entered a questionnaire',5,'lel by paper');
INSERT INTO "audit_entries" VALUES(22,'2026-12-21 09:52:11.373978','root (command line)','changed the worsening rule',NULL,'ull27 confirm');
INSERT INTO "audit_entries" VALUES(23,'2027-10-29 15:03:56.000000','a coordinator','enrolled a patient',7,'lel 90d');
INSERT INTO "audit_entries" VALUES(24,'2027-10-29 15:03:58.000000','a coordinator','enrolled a patient',8,'lel 90d');
INSERT INTO "audit_entries" VALUES(25,'2027-10-29 15:04:28.000000','a coordinator','enrolled a patient',9,'lel 90d');
INSERT INTO "audit_entries" VALUES(26,'2027-10-29 15:05:00.000000','a coordinator','enrolled a patient',10,'ull27 90d');
INSERT INTO "audit_entries" VALUES(27,'2027-10-29 15:05:00.000000','a coordinator','made a Telegram link',10,'');
INSERT INTO "audit_entries" VALUES(28,'2027-10-29 15:05:08.000000','a coordinator','enrolled a patient',11,'sleeve-comfort 90d');
INSERT INTO "audit_entries" VALUES(29,'2027-10-29 15:05:08.000000','a coordinator','enrolled a patient',12,'lel 90d');
INSERT INTO "audit_entries" VALUES(30,'2027-10-29 15:05:36.000000','a coordinator','enrolled a patient',13,'lel 90d');
INSERT INTO "audit_entries" VALUES(31,'2027-10-29 15:05:36.000000','a coordinator','added an account',NULL,'admin@clinic.example as admin');
INSERT INTO "audit_entries" VALUES(32,'2027-10-29 15:05:36.000000','a coordinator','set a password',NULL,'admin@clinic.example');
INSERT INTO "audit_entries" VALUES(33,'2027-10-29 15:05:36.000000','admin@clinic.example','failed to sign in',NULL,'from 192.0.2.1');
INSERT INTO "audit_entries" VALUES(34,'2027-10-29 15:05:36.000000','admin@clinic.example','signed in',NULL,'');
INSERT INTO "audit_entries" VALUES(35,'2027-10-29 15:05:36.000000','admin@clinic.example','set alert recipients',NULL,'alert_to: lee@clinic.example');
INSERT INTO "audit_entries" VALUES(36,'2027-10-29 15:05:36.000000','admin@clinic.example','set alert recipients',NULL,'escalate_to: kim@clinic.example');
INSERT INTO "audit_entries" VALUES(37,'2027-10-29 15:05:36.000000','admin@clinic.example','changed a text',NULL,'closing en');
INSERT INTO "audit_entries" VALUES(38,'2027-10-29 15:05:36.000000','admin@clinic.example','dealt with a message',1,'message 1');
INSERT INTO "audit_entries" VALUES(39,'2027-10-29 15:05:36.000000','admin@clinic.example','viewed a patient',12,'');
INSERT INTO "audit_entries" VALUES(40,'2027-10-29 15:05:36.000000','admin@clinic.example','erased a patient',12,'');
INSERT INTO "audit_entries" VALUES(41,'2027-10-29 15:05:36.000000','a coordinator','enrolled a patient',14,'lel 90d');
INSERT INTO "audit_entries" VALUES(42,'2027-10-29 15:06:04.000000','admin@clinic.example','acknowledged an alert',14,'alert 8');
INSERT INTO "audit_entries" VALUES(43,'2027-10-29 15:06:04.000000','admin@clinic.example','recorded a call',14,'alert 8: no_answer');
INSERT INTO "audit_entries" VALUES(44,'2027-10-29 15:06:04.000000','admin@clinic.example','snoozed an alert',14,'alert 8');
INSERT INTO "audit_entries" VALUES(45,'2027-10-29 15:06:04.000000','a coordinator','added an account',NULL,'away@clinic.example as coordinator');
INSERT INTO "audit_entries" VALUES(46,'2027-10-29 15:06:04.000000','a coordinator','set a password',NULL,'away@clinic.example');
INSERT INTO "audit_entries" VALUES(47,'2027-10-29 15:06:04.000000','a coordinator','enrolled a patient',15,'lel 90d');
INSERT INTO "audit_entries" VALUES(48,'2027-10-29 15:06:04.000000','admin@clinic.example','viewed a patient',15,'');
INSERT INTO "audit_entries" VALUES(49,'2027-10-29 15:06:04.000000','admin@clinic.example','changed details',15,'affected_side, known_lymphedema, cancer, surgery_date, site, nurse_id');
INSERT INTO "audit_entries" VALUES(50,'2027-10-29 15:06:04.000000','admin@clinic.example','marked someone as away',NULL,'away@clinic.example');
INSERT INTO "audit_entries" VALUES(51,'2027-10-29 15:06:04.000000','admin@clinic.example','handed over work',NULL,'away@clinic.example. Handed over 0 alerts, 1 patient and 0 bookings.');
INSERT INTO "audit_entries" VALUES(52,'2027-10-29 15:06:04.000000','a coordinator','added an account',NULL,'linked@clinic.example as coordinator');
INSERT INTO "audit_entries" VALUES(53,'2027-10-29 15:06:04.000000','a coordinator','set a password',NULL,'linked@clinic.example');
INSERT INTO "audit_entries" VALUES(54,'2027-10-29 15:06:04.000000','linked@clinic.example','signed in',NULL,'');
INSERT INTO "audit_entries" VALUES(55,'2027-10-29 15:06:04.000000','linked@clinic.example','linked a work account',NULL,'fictional-subject at http://127.0.0.1:41313');
INSERT INTO "audit_entries" VALUES(56,'2027-10-29 15:06:04.000000','admin@clinic.example','turned on their second factor',NULL,'');
INSERT INTO "audit_entries" VALUES(57,'2027-10-29 15:06:04.000000','admin@clinic.example','signed in',NULL,'');
INSERT INTO "audit_entries" VALUES(58,'2027-10-29 15:07:04.000000','a coordinator','enrolled a patient',16,'lel 90d');
INSERT INTO "audit_entries" VALUES(59,'2027-10-29 15:07:04.000000','a coordinator','enrolled a patient',17,'lel 90d');
INSERT INTO "audit_entries" VALUES(60,'2027-10-29 15:07:20.000000','a coordinator','enrolled a patient',18,'lel 90d');
INSERT INTO "audit_entries" VALUES(61,'2027-10-29 15:07:22.000000','a coordinator','enrolled a patient',19,'lel 90d');
CREATE TABLE consents (
	id INTEGER NOT NULL, 
	patient_id INTEGER NOT NULL, 
	given BOOLEAN NOT NULL, 
	at DATETIME NOT NULL, 
	method TEXT NOT NULL, 
	words TEXT, 
	recorded_by TEXT, 
	CONSTRAINT pk_consents PRIMARY KEY (id), 
	CONSTRAINT fk_consents_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "consents" VALUES(1,1,1,'2027-01-04 15:00:00.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(2,2,0,'2027-01-04 15:00:04.000000','reply','Riverside Clinic: Hello Says. May we text you a few health questions about every 3 months, with reminders and appointment times? Texts are not private. Msg & data rates may apply. Reply 1 to agree or 2 to say no. Reply HELP for help, STOP to opt out.',NULL);
INSERT INTO "consents" VALUES(3,3,1,'2027-07-23 15:00:04.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(4,4,1,'2027-07-31 15:00:04.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(5,5,1,'2027-07-31 15:01:00.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(6,7,1,'2027-10-29 15:03:56.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(7,8,1,'2027-10-29 15:03:58.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(8,9,1,'2027-10-29 15:04:28.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(9,10,1,'2027-10-29 15:05:00.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(10,11,1,'2027-10-29 15:05:08.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(12,13,1,'2027-10-29 15:05:36.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(13,14,1,'2027-10-29 15:05:36.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(14,15,1,'2027-10-29 15:06:04.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(15,16,1,'2027-10-29 15:07:04.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(16,17,1,'2027-10-29 15:07:04.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(17,18,1,'2027-10-29 15:07:20.000000','stated at enrolment',NULL,'a coordinator');
INSERT INTO "consents" VALUES(18,19,1,'2027-10-29 15:07:22.000000','stated at enrolment',NULL,'a coordinator');
CREATE TABLE "contacts" (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	channel TEXT NOT NULL, 
	address TEXT NOT NULL, 
	opted_out_by VARCHAR(32), 
	chose_at DATETIME, 
	halt VARCHAR(32), 
	idle_replies INTEGER NOT NULL, 
	idle_since DATETIME, 
	answered_past_cap JSON, 
	maybe_stop BOOLEAN DEFAULT 0 NOT NULL, 
	clarification JSON, 
	CONSTRAINT uq_contacts_channel_address UNIQUE (channel, address)
);
INSERT INTO "contacts" VALUES(1,'sms','+12025550101','reply','2027-01-04 15:00:02.000000',NULL,0,NULL,NULL,0,NULL);
INSERT INTO "contacts" VALUES(2,'sms','+12025550102',NULL,NULL,NULL,0,NULL,NULL,0,NULL);
INSERT INTO "contacts" VALUES(3,'sms','+12025550103',NULL,NULL,NULL,0,NULL,NULL,0,NULL);
INSERT INTO "contacts" VALUES(4,'sms','+12025550104',NULL,NULL,NULL,0,NULL,NULL,0,NULL);
INSERT INTO "contacts" VALUES(5,'sms','+12025550105',NULL,NULL,NULL,0,'2027-10-29 15:01:58.000000',NULL,0,NULL);
INSERT INTO "contacts" VALUES(6,'sms','+12025550199',NULL,NULL,NULL,1,'2027-10-29 15:02:58.000000','["warning"]',0,NULL);
INSERT INTO "contacts" VALUES(7,'sms','+12025550198',NULL,NULL,NULL,1,'2027-10-29 15:03:00.000000',NULL,0,NULL);
INSERT INTO "contacts" VALUES(8,'sms','+12025550106',NULL,NULL,'wrong_number',0,NULL,NULL,0,NULL);
INSERT INTO "contacts" VALUES(9,'sms','+12025550107',NULL,NULL,NULL,0,'2027-10-29 15:04:28.000000',NULL,0,NULL);
INSERT INTO "contacts" VALUES(10,'sms','+12025550108',NULL,NULL,NULL,0,NULL,NULL,0,NULL);
INSERT INTO "contacts" VALUES(11,'telegram','7009',NULL,'2027-10-29 15:05:00.000000',NULL,1,'2027-10-29 15:05:08.000000',NULL,0,NULL);
INSERT INTO "contacts" VALUES(14,'sms','+12025550112',NULL,NULL,NULL,0,NULL,NULL,0,NULL);
INSERT INTO "contacts" VALUES(15,'sms','+12025550113',NULL,NULL,NULL,0,NULL,NULL,0,NULL);
INSERT INTO "contacts" VALUES(16,'sms','+12025550114',NULL,NULL,NULL,0,NULL,NULL,0,NULL);
INSERT INTO "contacts" VALUES(17,'sms','+12025550115',NULL,NULL,NULL,0,NULL,NULL,0,NULL);
INSERT INTO "contacts" VALUES(18,'sms','+12025550116',NULL,NULL,NULL,1,'2027-10-29 15:07:20.000000',NULL,0,'{"question": {"kind": "restart", "position": null, "code": null, "appointment_ids": [], "command": null}, "asked_at": "2027-10-29T15:07:20Z"}');
INSERT INTO "contacts" VALUES(19,'sms','+12025550117',NULL,NULL,NULL,1,'2027-10-29 15:07:22.000000',NULL,0,NULL);
INSERT INTO "contacts" VALUES(20,'sms','+12025550118',NULL,NULL,NULL,0,NULL,NULL,0,NULL);
CREATE TABLE conversations (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	contact_id INTEGER NOT NULL, 
	patient_id INTEGER NOT NULL, 
	screening_id INTEGER, 
	stage TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	turn INTEGER NOT NULL, 
	misses INTEGER NOT NULL, 
	nudges INTEGER NOT NULL, 
	resting BOOLEAN NOT NULL, 
	active_at DATETIME NOT NULL, 
	wake_at DATETIME NOT NULL, menu JSON, by_link BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT fk_conversations_contact_id FOREIGN KEY(contact_id) REFERENCES contacts (id), 
	CONSTRAINT fk_conversations_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE, 
	CONSTRAINT fk_conversations_screening_id FOREIGN KEY(screening_id) REFERENCES screenings (id) ON DELETE CASCADE, 
	CONSTRAINT uq_conversations_contact_id UNIQUE (contact_id)
);
INSERT INTO "conversations" VALUES(6,3,3,5,'invitation',0,1,0,0,0,'2027-10-29 15:01:28.000000','2027-10-30 15:01:28.000000',NULL,0);
INSERT INTO "conversations" VALUES(14,11,10,13,'question',3,4,0,0,0,'2027-10-29 15:05:06.000000','2027-10-30 15:05:06.000000',NULL,0);
INSERT INTO "conversations" VALUES(15,9,11,14,'invitation',0,1,0,0,0,'2027-10-29 15:05:08.000000','2027-10-30 15:05:08.000000',NULL,0);
INSERT INTO "conversations" VALUES(18,16,15,17,'invitation',0,1,0,0,0,'2027-10-29 15:06:04.000000','2027-10-30 15:06:04.000000',NULL,0);
INSERT INTO "conversations" VALUES(19,17,16,18,'question',3,4,0,0,0,'2027-10-29 15:07:04.000000','2027-10-30 15:07:04.000000',NULL,1);
INSERT INTO "conversations" VALUES(20,18,17,19,'question',7,8,0,0,0,'2027-10-29 15:07:18.000000','2027-10-30 15:07:18.000000',NULL,0);
INSERT INTO "conversations" VALUES(21,19,18,20,'invitation',0,1,0,0,0,'2027-10-29 15:07:20.000000','2027-10-30 15:07:20.000000',NULL,0);
INSERT INTO "conversations" VALUES(22,20,19,21,'invitation',0,1,0,0,0,'2027-10-29 15:07:22.000000','2027-10-30 15:07:22.000000',NULL,0);
CREATE TABLE covered_patients (
	patient_id INTEGER NOT NULL, 
	usual_nurse_id INTEGER NOT NULL, 
	cover_id INTEGER, 
	CONSTRAINT pk_covered_patients PRIMARY KEY (patient_id), 
	CONSTRAINT fk_covered_patients_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE, 
	CONSTRAINT fk_covered_patients_usual_nurse_id FOREIGN KEY(usual_nurse_id) REFERENCES staff (id), 
	CONSTRAINT fk_covered_patients_cover_id FOREIGN KEY(cover_id) REFERENCES staff (id)
);
INSERT INTO "covered_patients" VALUES(15,4,2);
CREATE TABLE enrolments (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	patient_id INTEGER NOT NULL, 
	instrument TEXT NOT NULL, 
	"plan" TEXT NOT NULL, 
	starts_on DATE NOT NULL, 
	ends_on DATE, 
	paused BOOLEAN NOT NULL, 
	due_on DATE, 
	requested BOOLEAN NOT NULL, 
	missed_in_a_row INTEGER NOT NULL, 
	wake_at DATETIME, paused_until DATE, paced_to DATE, 
	CONSTRAINT fk_enrolments_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE, 
	CONSTRAINT uq_enrolments_patient_id_instrument UNIQUE (patient_id, instrument)
);
INSERT INTO "enrolments" VALUES(1,1,'lel','90d','2027-01-04',NULL,0,'2027-10-01',0,0,'2027-12-30 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(2,2,'lel','90d','2027-01-04',NULL,0,'2027-10-01',0,0,'2027-12-30 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(3,3,'lel','90d','2027-07-23',NULL,0,'2028-01-19',0,1,'2028-01-19 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(4,4,'ull27','90d','2027-07-31',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(5,5,'lel','90d','2027-07-31',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(6,5,'ull27','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(7,6,'lel','90d','2027-10-29',NULL,0,'2027-10-29',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(8,7,'lel','90d','2027-10-29',NULL,0,'2027-10-29',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(9,8,'lel','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(10,9,'lel','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(11,10,'ull27','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(12,11,'sleeve-comfort','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(14,13,'lel','90d','2027-10-29',NULL,0,'2027-10-29',0,0,'2027-10-30 15:05:36.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(15,14,'lel','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(16,15,'lel','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(17,16,'lel','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(18,17,'lel','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(19,18,'lel','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
INSERT INTO "enrolments" VALUES(20,19,'lel','90d','2027-10-29',NULL,0,'2028-01-27',0,0,'2028-01-27 14:00:00.000000',NULL,NULL);
CREATE TABLE filings (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	patient_id INTEGER NOT NULL, 
	screening_id INTEGER NOT NULL, 
	message_id INTEGER NOT NULL, 
	kind VARCHAR(32) NOT NULL, 
	control_id TEXT NOT NULL, 
	record_id TEXT NOT NULL, 
	instrument TEXT NOT NULL, 
	observed_at DATETIME NOT NULL, 
	reported_scales JSON NOT NULL, 
	CONSTRAINT fk_filings_message_id FOREIGN KEY(message_id) REFERENCES messages (id) ON DELETE CASCADE, 
	CONSTRAINT fk_filings_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE, 
	CONSTRAINT uq_filings_message_id UNIQUE (message_id)
);
INSERT INTO "filings" VALUES(1,5,9,116,'result','757D2226114B3D4BF489','Zoë O''Neill','lel','2027-04-12 16:00:00.000000','["total"]');
INSERT INTO "filings" VALUES(2,4,6,145,'result','D14FF6B18578F6EA4C11','watched','ull27','2027-10-29 15:03:56.000000','["global", "physical", "psychological", "social"]');
INSERT INTO "filings" VALUES(3,8,11,164,'result','A7ACED0B12F22F70C861','es','lel','2027-10-29 15:04:26.000000','["total"]');
INSERT INTO "filings" VALUES(4,9,12,182,'result','F2F872C39134D27F87F8','amended','lel','2027-10-29 15:04:56.000000','["total"]');
INSERT INTO "filings" VALUES(5,9,12,185,'correction','792B215323CC0490F835','amended','lel','2027-10-29 15:04:56.000000','["total"]');
INSERT INTO "filings" VALUES(7,14,16,225,'result','CA0F7EB48E98060919EC','snoozed','lel','2027-10-29 15:06:04.000000','["total"]');
CREATE TABLE follow_ups (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	patient_id INTEGER NOT NULL, 
	alert_id INTEGER, 
	kind VARCHAR(32) NOT NULL, 
	starts_at DATETIME NOT NULL, 
	minutes INTEGER NOT NULL, 
	place TEXT NOT NULL, 
	staff_name TEXT NOT NULL, 
	staff_email TEXT, 
	status VARCHAR(32) NOT NULL, 
	reply VARCHAR(32), 
	uid TEXT NOT NULL, 
	sequence INTEGER NOT NULL, 
	remind_at DATETIME, 
	booked_at DATETIME NOT NULL, 
	booked_by TEXT NOT NULL, texted BOOLEAN DEFAULT 1 NOT NULL, 
	CONSTRAINT fk_follow_ups_alert_id FOREIGN KEY(alert_id) REFERENCES alerts (id) ON DELETE SET NULL, 
	CONSTRAINT fk_follow_ups_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "follow_ups" VALUES(1,5,1,'visit','2027-10-29 17:03:00.000000',30,'Zoë O''Neill','Zoë O''Neill',NULL,'booked',NULL,'19cb0675-be8b-40f7-840d-221b32f9a1ce@limbcheck',0,NULL,'2027-10-29 15:03:00.000000','a coordinator',1);
CREATE TABLE hospital_records (
	patient_id INTEGER NOT NULL, 
	"match" VARCHAR(32), 
	read_at DATETIME, 
	read_due_at DATETIME, 
	resource_url TEXT, 
	record_id TEXT, 
	waiting_since DATETIME, 
	cleared_at DATETIME, 
	known_phone TEXT, 
	new_phone TEXT, 
	merged_into JSON, 
	declined_merge TEXT, 
	CONSTRAINT pk_hospital_records PRIMARY KEY (patient_id), 
	CONSTRAINT fk_hospital_records_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "hospital_records" VALUES(13,'found','2027-10-29 15:05:36.000000',NULL,'http://127.0.0.1:40473/fhir/Patient/on-file','on-file',NULL,NULL,NULL,'+12025550177',NULL,NULL);
CREATE TABLE invitations (
	digest TEXT NOT NULL, 
	staff_id INTEGER, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_invitations PRIMARY KEY (digest), 
	CONSTRAINT fk_invitations_staff_id FOREIGN KEY(staff_id) REFERENCES staff (id) ON DELETE CASCADE
);
INSERT INTO "invitations" VALUES('349b30d844bd81c3e4a0bf2e9c841881c236becaac1171ad7f15fd2563bcf9cf',1,'2026-12-24 09:52:07.962404');
CREATE TABLE marks (
	"key" TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	CONSTRAINT pk_marks PRIMARY KEY ("key")
);
INSERT INTO "marks" VALUES('staff','2000-01-01 00:00:00.000000');
INSERT INTO "marks" VALUES('pace:sms','2027-10-29 15:07:20.000001');
INSERT INTO "marks" VALUES('tick','2027-10-29 16:07:22.000000');
INSERT INTO "marks" VALUES('inbox','2027-10-29 16:07:22.000000');
INSERT INTO "marks" VALUES('digest','2027-10-29 15:01:28.000000');
INSERT INTO "marks" VALUES('pace:email','2000-01-01 00:00:00.000000');
CREATE TABLE measurements (
	id INTEGER NOT NULL, 
	patient_id INTEGER NOT NULL, 
	follow_up_id INTEGER, 
	limb TEXT NOT NULL, 
	affected_side TEXT NOT NULL, 
	spacing_cm DOUBLE NOT NULL, 
	left_cm JSON NOT NULL, 
	right_cm JSON NOT NULL, 
	taken_at DATETIME NOT NULL, 
	taken_by TEXT NOT NULL, 
	CONSTRAINT pk_measurements PRIMARY KEY (id), 
	CONSTRAINT fk_measurements_follow_up_id FOREIGN KEY(follow_up_id) REFERENCES follow_ups (id) ON DELETE SET NULL, 
	CONSTRAINT fk_measurements_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "measurements" VALUES(1,5,NULL,'arm','left',10.0,'[20, 30]','[20, 20]','2027-10-29 15:03:00.000000','a coordinator');
CREATE TABLE messages (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	channel TEXT NOT NULL, 
	contact_id INTEGER, 
	email_to TEXT, 
	patient_id INTEGER, 
	conversation_id INTEGER, 
	turn INTEGER, 
	alert_id INTEGER, 
	follow_up_id INTEGER, 
	purpose VARCHAR(32) NOT NULL, 
	priority INTEGER NOT NULL, 
	author TEXT, 
	body TEXT, 
	extras JSON, 
	segments INTEGER NOT NULL, 
	state VARCHAR(32) NOT NULL, 
	created_at DATETIME NOT NULL, 
	due_at DATETIME, 
	expires_at DATETIME, 
	attempts INTEGER NOT NULL, 
	handed_at DATETIME, 
	provider_id TEXT, 
	error TEXT, delivered_at DATETIME, staff_phone TEXT, 
	CONSTRAINT fk_messages_alert_id FOREIGN KEY(alert_id) REFERENCES alerts (id) ON DELETE CASCADE, 
	CONSTRAINT fk_messages_contact_id FOREIGN KEY(contact_id) REFERENCES contacts (id) ON DELETE CASCADE, 
	CONSTRAINT fk_messages_follow_up_id FOREIGN KEY(follow_up_id) REFERENCES follow_ups (id) ON DELETE CASCADE, 
	CONSTRAINT fk_messages_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "messages" VALUES(1,'sms',1,NULL,1,1,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Opted, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-01-04 15:00:00.000000',NULL,NULL,1,'2027-01-04 15:00:00.000000','sandbox-b66e05d0ed9147aaa6c4b1ab0d58577a',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(2,'sms',2,NULL,2,2,1,NULL,NULL,'consent',2,NULL,'Riverside Clinic: Hello Says. May we text you a few health questions about every 3 months, with reminders and appointment times? Texts are not private. Msg & data rates may apply. Reply 1 to agree or 2 to say no. Reply HELP for help, STOP to opt out.',NULL,2,'sent','2027-01-04 15:00:02.000000',NULL,NULL,1,'2027-01-04 15:00:02.000000','sandbox-787e5bb9703d477a97b2f9f7036ea543',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(3,'sms',2,NULL,2,NULL,NULL,NULL,NULL,'reply',0,NULL,'That is fine. We will not send you these texts. If you change your mind, reply START.',NULL,1,'sent','2027-01-04 15:00:04.000000',NULL,'2027-01-05 15:00:04.000000',1,'2027-01-04 15:00:04.000000','sandbox-7600469ab894456891911e0a8e4ab8e1',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(4,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'inbox',1,NULL,NULL,NULL,0,'sent','2027-07-23 15:00:04.000000',NULL,NULL,1,'2027-07-23 15:00:04.000000','sandbox-4bd1c2a85ab64b5dbe63ebab02f866a4',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(5,'sms',3,NULL,3,3,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Never, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-07-23 15:00:04.000000',NULL,NULL,1,'2027-07-23 15:00:04.000000','sandbox-09d1f164f7cb4732ae8a0a470c8288e7',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(6,'sms',3,NULL,3,3,1,NULL,NULL,'reminder',2,NULL,'Riverside Clinic: Hello Never, a reminder that your check-in is waiting: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,2,'sent','2027-07-24 15:00:04.000000',NULL,'2027-07-25 15:00:04.000000',1,'2027-07-24 15:00:04.000000','sandbox-53e0819926124d05b7c4aa3c35bfacc7',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(7,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-24 15:00:04.000000',NULL,'2027-07-25 11:30:00.000000',1,'2027-07-24 15:00:04.000000','sandbox-1a36ebd7288545139b2c845c8c228553',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(8,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-25 15:00:04.000000',NULL,'2027-07-26 11:30:00.000000',1,'2027-07-25 15:00:04.000000','sandbox-307c6ed299c94a42b02c2a342b69a720',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(9,'sms',3,NULL,3,3,1,NULL,NULL,'reminder',2,NULL,'Riverside Clinic: Hello Never, a reminder that your check-in is waiting: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,2,'sent','2027-07-26 15:00:04.000000',NULL,'2027-07-27 15:00:04.000000',1,'2027-07-26 15:00:04.000000','sandbox-224b69a7989f4cdda6a17422ae7c870c',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(10,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-26 15:00:04.000000',NULL,'2027-07-27 11:30:00.000000',1,'2027-07-26 15:00:04.000000','sandbox-d8f5a0a07df2459ebe2347aa583d75cb',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(11,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-27 15:00:04.000000',NULL,'2027-07-28 11:30:00.000000',1,'2027-07-27 15:00:04.000000','sandbox-155aa49711074db390fe8ce45c102b66',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(12,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-28 15:00:04.000000',NULL,'2027-07-29 11:30:00.000000',1,'2027-07-28 15:00:04.000000','sandbox-b199e51faa0e455ba11aca79a20bd4d3',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(13,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-29 15:00:04.000000',NULL,'2027-07-30 11:30:00.000000',1,'2027-07-29 15:00:04.000000','sandbox-9874796f7e9547d9a56591228bccde14',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(14,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-30 15:00:04.000000',NULL,'2027-07-31 11:30:00.000000',1,'2027-07-30 15:00:04.000000','sandbox-e1e442c7a59d4068b5d6dcf3b7163e23',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(15,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-07-31 15:00:04.000000',NULL,'2027-08-01 11:30:00.000000',1,'2027-07-31 15:00:04.000000','sandbox-b82d3543c44b4e078427bb90b1a697d3',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(16,'sms',4,NULL,4,4,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Slightly, it is time for your check-in: 27 short questions, about 9 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-07-31 15:00:04.000000',NULL,NULL,1,'2027-07-31 15:00:04.000000','sandbox-dae484d392b44d92bad79ae261784d6b',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(17,'sms',4,NULL,4,4,2,NULL,NULL,'reply',0,NULL,'These questions are about life with your affected arm. For each one, think about how often it was true in the past 4 weeks. Reply with a number. You can also reply BACK, SKIP or LATER.

1/27 In the past 4 weeks, how often was it hard to get your arm comfortable and fall asleep?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,3,'sent','2027-07-31 15:00:06.000000',NULL,'2027-08-01 15:00:06.000000',1,'2027-07-31 15:00:06.000000','sandbox-f96e3c40a45e4b328da2a81ef2472faf',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(18,'sms',4,NULL,4,4,3,NULL,NULL,'reply',0,NULL,'2/27 How often did your arm make it hard to wash, or to do your hair or make-up?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:08.000000',NULL,'2027-08-01 15:00:08.000000',1,'2027-07-31 15:00:08.000000','sandbox-b4e605a51aae40349f42da97a2ad77e0',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(19,'sms',4,NULL,4,4,4,NULL,NULL,'reply',0,NULL,'3/27 How often did your arm make it hard to grip things, like a door handle or tap?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:10.000000',NULL,'2027-08-01 15:00:10.000000',1,'2027-07-31 15:00:10.000000','sandbox-102a670fe0e64de5b5b52df9489bfdf1',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(20,'sms',4,NULL,4,4,5,NULL,NULL,'reply',0,NULL,'4/27 How often did your arm wake you in the night, such as with pain?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:12.000000',NULL,'2027-08-01 15:00:12.000000',1,'2027-07-31 15:00:12.000000','sandbox-f33a38b9f5b34b1c92d8c84cbccc24f2',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(21,'sms',4,NULL,4,4,6,NULL,NULL,'reply',0,NULL,'5/27 How often did the weight or swelling of your arm make walking hard?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:14.000000',NULL,'2027-08-01 15:00:14.000000',1,'2027-07-31 15:00:14.000000','sandbox-483b1528d159491a9b175836c0bc5368',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(22,'sms',4,NULL,4,4,7,NULL,NULL,'reply',0,NULL,'6/27 How often did your arm make it hard to take hold of things high up?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:16.000000',NULL,'2027-08-01 15:00:16.000000',1,'2027-07-31 15:00:16.000000','sandbox-6053e84968b04a238dd10068f688c0ec',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(23,'sms',4,NULL,4,4,8,NULL,NULL,'reply',0,NULL,'7/27 How often did your arm make it hard to take a bus or train?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always
Or SKIP if it does not apply',NULL,1,'sent','2027-07-31 15:00:18.000000',NULL,'2027-08-01 15:00:18.000000',1,'2027-07-31 15:00:18.000000','sandbox-ccbb7b3025fd46939b0d8b7b79ffb6b7',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(24,'sms',4,NULL,4,4,9,NULL,NULL,'reply',0,NULL,'8/27 How often did your arm make it hard to get dressed or undressed?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:20.000000',NULL,'2027-08-01 15:00:20.000000',1,'2027-07-31 15:00:20.000000','sandbox-2ce7643ffbde455abb9dad61f171ec03',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(25,'sms',4,NULL,4,4,10,NULL,NULL,'reply',0,NULL,'9/27 How often did your arm make it hard to stay in certain positions for long?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:22.000000',NULL,'2027-08-01 15:00:22.000000',1,'2027-07-31 15:00:22.000000','sandbox-8255008406cc4096b80df27a9e339d50',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(26,'sms',4,NULL,4,4,11,NULL,NULL,'reply',0,NULL,'10/27 How often did your arm make it hard to hold things, like a fork, book or plate?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:24.000000',NULL,'2027-08-01 15:00:24.000000',1,'2027-07-31 15:00:24.000000','sandbox-15c35fc86a8f48e6a4105ed0e29b317d',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(27,'sms',4,NULL,4,4,12,NULL,NULL,'reply',0,NULL,'11/27 How often did your arm cause trouble with your tasks or with people at work?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always
Or SKIP if it does not apply',NULL,1,'sent','2027-07-31 15:00:26.000000',NULL,'2027-08-01 15:00:26.000000',1,'2027-07-31 15:00:26.000000','sandbox-b9c81123b4c54f628d9cf6327d0e01fc',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(28,'sms',4,NULL,4,4,13,NULL,NULL,'reply',0,NULL,'12/27 In the past 4 weeks, how often were you aware of swelling in your arm?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:28.000000',NULL,'2027-08-01 15:00:28.000000',1,'2027-07-31 15:00:28.000000','sandbox-f5b61533beea4c2baa3c44546d905b74',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(29,'sms',4,NULL,4,4,14,NULL,NULL,'reply',0,NULL,'13/27 How often did you feel angry because of your arm?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:30.000000',NULL,'2027-08-01 15:00:30.000000',1,'2027-07-31 15:00:30.000000','sandbox-173ed8890e8c4341b45d139b9a6c65b6',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(30,'sms',4,NULL,4,4,15,NULL,NULL,'reply',0,NULL,'14/27 How often did the skin on your arm feel puffy, stretched or hard?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:32.000000',NULL,'2027-08-01 15:00:32.000000',1,'2027-07-31 15:00:32.000000','sandbox-d3a0a6588d8443a0b56088f7f3b1dd09',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(31,'sms',4,NULL,4,4,16,NULL,NULL,'reply',0,NULL,'15/27 How often did your arm bring you sadness?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:34.000000',NULL,'2027-08-01 15:00:34.000000',1,'2027-07-31 15:00:34.000000','sandbox-7dcc4dae1e014b0ab7d3574fcab6086f',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(32,'sms',4,NULL,4,4,17,NULL,NULL,'reply',0,NULL,'16/27 How often did your arm make you feel less sure of yourself?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:36.000000',NULL,'2027-08-01 15:00:36.000000',1,'2027-07-31 15:00:36.000000','sandbox-74719ef65d964a378199ef82fe5ccf37',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(33,'sms',4,NULL,4,4,18,NULL,NULL,'reply',0,NULL,'17/27 How often did your arm tingle, burn, itch or feel tight?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:38.000000',NULL,'2027-08-01 15:00:38.000000',1,'2027-07-31 15:00:38.000000','sandbox-a9204255f0584c7ca5dc36174d3185fe',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(34,'sms',4,NULL,4,4,19,NULL,NULL,'reply',0,NULL,'18/27 How often was your arm a heavy, swollen load to carry around?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:40.000000',NULL,'2027-08-01 15:00:40.000000',1,'2027-07-31 15:00:40.000000','sandbox-3fe9efe0048348d08e63e60ac0073c7c',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(35,'sms',4,NULL,4,4,20,NULL,NULL,'reply',0,NULL,'19/27 How often did you feel upset because of your arm?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:42.000000',NULL,'2027-08-01 15:00:42.000000',1,'2027-07-31 15:00:42.000000','sandbox-cf9f49f2f7fe47c2b0538e2c4980559d',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(36,'sms',4,NULL,4,4,21,NULL,NULL,'reply',0,NULL,'20/27 Now a good feeling: how often did you feel confident about the future?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:44.000000',NULL,'2027-08-01 15:00:44.000000',1,'2027-07-31 15:00:44.000000','sandbox-b5b14b30051047bd87ecc0381dd44d67',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(37,'sms',4,NULL,4,4,22,NULL,NULL,'reply',0,NULL,'21/27 How often did your arm make you dread seeing your reflection?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:46.000000',NULL,'2027-08-01 15:00:46.000000',1,'2027-07-31 15:00:46.000000','sandbox-ab46f3fd2b09434191b3c5ed33a1a284',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(38,'sms',4,NULL,4,4,23,NULL,NULL,'reply',0,NULL,'22/27 Now a good feeling: how often were you at ease with who you are?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:48.000000',NULL,'2027-08-01 15:00:48.000000',1,'2027-07-31 15:00:48.000000','sandbox-a2b68344f5ad4a15b4edc91d2ae13d75',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(39,'sms',4,NULL,4,4,24,NULL,NULL,'reply',0,NULL,'23/27 How often did your arm make you lose heart?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:50.000000',NULL,'2027-08-01 15:00:50.000000',1,'2027-07-31 15:00:50.000000','sandbox-376f0275971d403590a1323d820ee02e',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(40,'sms',4,NULL,4,4,25,NULL,NULL,'reply',0,NULL,'24/27 In the past 4 weeks, how often did your arm get in the way of your social life, like meals out or shows?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:52.000000',NULL,'2027-08-01 15:00:52.000000',1,'2027-07-31 15:00:52.000000','sandbox-954bed1a40d54cc3b205dc67887bc970',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(41,'sms',4,NULL,4,4,26,NULL,NULL,'reply',0,NULL,'25/27 How often did your arm make it hard to enjoy good weather outside?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:54.000000',NULL,'2027-08-01 15:00:54.000000',1,'2027-07-31 15:00:54.000000','sandbox-e6bafdde9455444dacd01cc977aee8a4',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(42,'sms',4,NULL,4,4,27,NULL,NULL,'reply',0,NULL,'26/27 How often did your arm strain your emotional life with a partner?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always
Or SKIP if it does not apply',NULL,1,'sent','2027-07-31 15:00:56.000000',NULL,'2027-08-01 15:00:56.000000',1,'2027-07-31 15:00:56.000000','sandbox-de600039adae4cc8b1526720aebbe3bb',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(43,'sms',4,NULL,4,4,28,NULL,NULL,'reply',0,NULL,'27/27 How often did your arm get in the way of your plans, like trips or hobbies?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-07-31 15:00:58.000000',NULL,'2027-08-01 15:00:58.000000',1,'2027-07-31 15:00:58.000000','sandbox-13e1ecedfbd240c5bd74180b7edd10ff',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(44,'sms',4,NULL,4,NULL,NULL,NULL,NULL,'reply',0,NULL,'Thank you, that is all. Your care team will contact you if your answers need a closer look. We will text when your next check-in is due. Texts are not watched live: if you are worried, call 202-555-0100, or 911 in an emergency. To fix your last answer, reply BACK.',NULL,2,'sent','2027-07-31 15:01:00.000000',NULL,'2027-08-01 15:01:00.000000',1,'2027-07-31 15:01:00.000000','sandbox-e52e7d3095e84b25a2718a4169053eea',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(45,'sms',5,NULL,5,5,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Zoë, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,3,'sent','2027-07-31 15:01:00.000000',NULL,NULL,1,'2027-07-31 15:01:00.000000','sandbox-ab736057afde424e909cb58ffdd70c99',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(46,'sms',5,NULL,5,5,2,NULL,NULL,'reply',0,NULL,'These questions are about your lower body. Think of a usual day in the past 4 weeks. If both sides are affected, answer for the worse one. Reply with a number. You can also reply BACK, SKIP or LATER.

1/13 Over the past 4 weeks, how much tightness have you noticed in the skin of your leg?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,3,'sent','2027-07-31 15:01:02.000000',NULL,'2027-08-01 15:01:02.000000',1,'2027-07-31 15:01:02.000000','sandbox-593de782acf94e63a5f97ecefac64169',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(47,'sms',5,NULL,5,5,3,NULL,NULL,'reply',0,NULL,'2/13 And just above the ankle: how much tightness in the skin there?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:01:04.000000',NULL,'2027-08-01 15:01:04.000000',1,'2027-07-31 15:01:04.000000','sandbox-a4a5fae493ba433a84b823afe2986fa8',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(48,'sms',5,NULL,5,5,4,NULL,NULL,'reply',0,NULL,'3/13 How much heaviness have you noticed in your leg?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:01:06.000000',NULL,'2027-08-01 15:01:06.000000',1,'2027-07-31 15:01:06.000000','sandbox-2bc19d63410844e9af73a781c85bc084',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(49,'sms',5,NULL,5,5,5,NULL,NULL,'reply',0,NULL,'4/13 How much has your leg troubled you with pain, or been uncomfortable?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:01:08.000000',NULL,'2027-08-01 15:01:08.000000',1,'2027-07-31 15:01:08.000000','sandbox-ece0d94eb9984886b1c1d2d74f5ef31b',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(50,'sms',5,NULL,5,5,6,NULL,NULL,'reply',0,NULL,'5/13 How much slimmer is your leg when you first get up than later in the day?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:01:10.000000',NULL,'2027-08-01 15:01:10.000000',1,'2027-07-31 15:01:10.000000','sandbox-df03c8df206b4364a2002a911c435fa3',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(51,'sms',5,NULL,5,5,7,NULL,NULL,'reply',0,NULL,'6/13 Over the past 4 weeks, how much has your foot been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:01:12.000000',NULL,'2027-08-01 15:01:12.000000',1,'2027-07-31 15:01:12.000000','sandbox-0c578738991145f3b3e804fc5468823d',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(52,'sms',5,NULL,5,5,8,NULL,NULL,'reply',0,NULL,'7/13 How much has your ankle been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:01:14.000000',NULL,'2027-08-01 15:01:14.000000',1,'2027-07-31 15:01:14.000000','sandbox-c26978222ebf463c8882c8594465251b',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(53,'sms',5,NULL,5,5,9,NULL,NULL,'reply',0,NULL,'8/13 How much has your lower leg or knee been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:01:16.000000',NULL,'2027-08-01 15:01:16.000000',1,'2027-07-31 15:01:16.000000','sandbox-4e9fc85e67214c728d5820ae1f5536ae',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(54,'sms',5,NULL,5,5,10,NULL,NULL,'reply',0,NULL,'9/13 How much has your thigh (upper leg) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:01:18.000000',NULL,'2027-08-01 15:01:18.000000',1,'2027-07-31 15:01:18.000000','sandbox-eb96110231754052a174c77d8cd84dd5',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(55,'sms',5,NULL,5,5,11,NULL,NULL,'reply',0,NULL,'10/13 Over the past 4 weeks, how much have your buttocks been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:01:20.000000',NULL,'2027-08-01 15:01:20.000000',1,'2027-07-31 15:01:20.000000','sandbox-f9a1446f2f994d39bcc92081823db179',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(56,'sms',5,NULL,5,5,12,NULL,NULL,'reply',0,NULL,'11/13 How much has your hip been swollen, between waist and thigh?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:01:22.000000',NULL,'2027-08-01 15:01:22.000000',1,'2027-07-31 15:01:22.000000','sandbox-693a7953f3854214b96ae9b3fb914feb',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(57,'sms',5,NULL,5,5,13,NULL,NULL,'reply',0,NULL,'12/13 How much has the lowest part of your belly been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:01:24.000000',NULL,'2027-08-01 15:01:24.000000',1,'2027-07-31 15:01:24.000000','sandbox-6b4ef14a03914537899ce79e9f50c318',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(58,'sms',5,NULL,5,5,14,NULL,NULL,'reply',0,NULL,'13/13 How much has your genital area (private parts) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-07-31 15:01:26.000000',NULL,'2027-08-01 15:01:26.000000',1,'2027-07-31 15:01:26.000000','sandbox-eaa1aee4e6e94c0384640171b1b272e3',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(59,'sms',5,NULL,5,NULL,NULL,NULL,NULL,'reply',0,NULL,'Thank you, that is all. Your care team will contact you if your answers need a closer look. We will text when your next check-in is due. Texts are not watched live: if you are worried, call 202-555-0100, or 911 in an emergency. To fix your last answer, reply BACK.',NULL,2,'sent','2027-07-31 15:01:28.000000',NULL,'2027-08-01 15:01:28.000000',1,'2027-07-31 15:01:28.000000','sandbox-51becfbd98ab4f76bb054ba33181c708',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(60,'sms',3,NULL,3,6,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Never, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-10-29 15:01:28.000000',NULL,NULL,1,'2027-10-29 15:01:28.000000','sandbox-d5c4f28a060d4cc8a7635fbf7c242444',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(61,'sms',4,NULL,4,7,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Slightly, it is time for your check-in: 27 short questions, about 9 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-10-29 15:01:28.000000',NULL,NULL,1,'2027-10-29 15:01:28.000000','sandbox-7a4af9a158ad4b499be33d8385acb335',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(62,'sms',5,NULL,5,8,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Zoë, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,3,'sent','2027-10-29 15:01:28.000000',NULL,NULL,1,'2027-10-29 15:01:28.000000','sandbox-9e64ed34241c4695ad35e948ba92438a',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(63,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'digest',1,NULL,NULL,NULL,0,'sent','2027-10-29 15:01:28.000000',NULL,'2027-10-30 11:30:00.000000',1,'2027-10-29 15:01:28.000000','sandbox-f83c80795d6643c1952d86a4b4ec66c4',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(64,'sms',5,NULL,5,8,2,NULL,NULL,'reply',0,NULL,'These questions are about your lower body. Think of a usual day in the past 4 weeks. If both sides are affected, answer for the worse one. Reply with a number. You can also reply BACK, SKIP or LATER.

1/13 Over the past 4 weeks, how much tightness have you noticed in the skin of your leg?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,3,'sent','2027-10-29 15:01:30.000000',NULL,'2027-10-30 15:01:30.000000',1,'2027-10-29 15:01:30.000000','sandbox-f8823c1537d14f4aa4576c8b060e8ed3',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(65,'sms',5,NULL,5,8,3,NULL,NULL,'reply',0,NULL,'2/13 And just above the ankle: how much tightness in the skin there?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:01:32.000000',NULL,'2027-10-30 15:01:32.000000',1,'2027-10-29 15:01:32.000000','sandbox-ddd7eb064516432eb05f0e6a6b68f150',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(66,'sms',5,NULL,5,8,4,NULL,NULL,'reply',0,NULL,'3/13 How much heaviness have you noticed in your leg?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:01:34.000000',NULL,'2027-10-30 15:01:34.000000',1,'2027-10-29 15:01:34.000000','sandbox-cda847fda2f8423ea42ff12ebdda49c1',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(67,'sms',5,NULL,5,8,5,NULL,NULL,'reply',0,NULL,'4/13 How much has your leg troubled you with pain, or been uncomfortable?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:01:36.000000',NULL,'2027-10-30 15:01:36.000000',1,'2027-10-29 15:01:36.000000','sandbox-9b523c3787814f6dbdc1cb3b63f8a1d3',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(68,'sms',5,NULL,5,8,6,NULL,NULL,'reply',0,NULL,'5/13 How much slimmer is your leg when you first get up than later in the day?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:01:38.000000',NULL,'2027-10-30 15:01:38.000000',1,'2027-10-29 15:01:38.000000','sandbox-8dcf0110ebaf49178ee755a05f90e4f7',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(69,'sms',5,NULL,5,8,7,NULL,NULL,'reply',0,NULL,'6/13 Over the past 4 weeks, how much has your foot been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:01:40.000000',NULL,'2027-10-30 15:01:40.000000',1,'2027-10-29 15:01:40.000000','sandbox-2a741c11f82045bfbd9a377d7d32cc23',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(70,'sms',5,NULL,5,8,8,NULL,NULL,'reply',0,NULL,'7/13 How much has your ankle been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:01:42.000000',NULL,'2027-10-30 15:01:42.000000',1,'2027-10-29 15:01:42.000000','sandbox-c372f6cf2dd74baeb39f0f03d5a2dc2a',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(71,'sms',5,NULL,5,8,9,NULL,NULL,'reply',0,NULL,'8/13 How much has your lower leg or knee been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:01:44.000000',NULL,'2027-10-30 15:01:44.000000',1,'2027-10-29 15:01:44.000000','sandbox-720cadabe0f047f688ade6e74b8e36e3',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(72,'sms',5,NULL,5,8,10,NULL,NULL,'reply',0,NULL,'9/13 How much has your thigh (upper leg) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:01:46.000000',NULL,'2027-10-30 15:01:46.000000',1,'2027-10-29 15:01:46.000000','sandbox-786cdfb0aaf94a50bdf5a9cdd84c2c4b',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(73,'sms',5,NULL,5,8,11,NULL,NULL,'reply',0,NULL,'10/13 Over the past 4 weeks, how much have your buttocks been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:01:48.000000',NULL,'2027-10-30 15:01:48.000000',1,'2027-10-29 15:01:48.000000','sandbox-595cc0d364234b44aaa324c8e521269b',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(74,'sms',5,NULL,5,8,12,NULL,NULL,'reply',0,NULL,'11/13 How much has your hip been swollen, between waist and thigh?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:01:50.000000',NULL,'2027-10-30 15:01:50.000000',1,'2027-10-29 15:01:50.000000','sandbox-468dbc2433ff43039fe3e15cb6767c8c',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(75,'sms',5,NULL,5,8,13,NULL,NULL,'reply',0,NULL,'12/13 How much has the lowest part of your belly been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:01:52.000000',NULL,'2027-10-30 15:01:52.000000',1,'2027-10-29 15:01:52.000000','sandbox-eb47099d3c934d75922e5a47a7113235',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(76,'sms',5,NULL,5,8,14,NULL,NULL,'reply',0,NULL,'13/13 How much has your genital area (private parts) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:01:54.000000',NULL,'2027-10-30 15:01:54.000000',1,'2027-10-29 15:01:54.000000','sandbox-c478e73ca05644ad923eba12a589bc00',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(77,'email',NULL,'nurse@clinic.example',5,NULL,NULL,1,NULL,'alert',0,NULL,NULL,NULL,0,'sent','2027-10-29 15:01:56.000000',NULL,NULL,1,'2027-10-29 15:01:56.000000','sandbox-2e5f3c8d616c4f85aaa96382e1fd9a99',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(78,'sms',5,NULL,5,NULL,NULL,NULL,NULL,'reply',0,NULL,'Thank you, that is all. Your care team will contact you if your answers need a closer look. We will text when your next check-in is due. Texts are not watched live: if you are worried, call 202-555-0100, or 911 in an emergency. To fix your last answer, reply BACK.',NULL,2,'sent','2027-10-29 15:01:56.000000',NULL,'2027-10-30 15:01:56.000000',1,'2027-10-29 15:01:56.000000','sandbox-f5d9c10623d7464da288042551ff4894',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(79,'sms',5,NULL,5,NULL,NULL,NULL,NULL,'reply',0,NULL,'We have passed your message to the clinic. Texts are not watched live: if it cannot wait, call 202-555-0100, or 911 in an emergency.',NULL,1,'sent','2027-10-29 15:01:58.000000',NULL,'2027-10-30 15:01:58.000000',1,'2027-10-29 15:01:58.000000','sandbox-76b0b450540a4ef1a1a132b6b1eb2ffd',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(80,'sms',5,NULL,5,9,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Zoë, it is time for your check-in: 27 short questions, about 9 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,3,'sent','2027-10-29 15:01:58.000000',NULL,NULL,1,'2027-10-29 15:01:58.000000','sandbox-53fd3ace28d849bd8e85bc0fee8abb39',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(81,'sms',5,NULL,5,9,2,NULL,NULL,'reply',0,NULL,'These questions are about life with your affected arm. For each one, think about how often it was true in the past 4 weeks. Reply with a number. You can also reply BACK, SKIP or LATER.

1/27 In the past 4 weeks, how often was it hard to get your arm comfortable and fall asleep?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,3,'sent','2027-10-29 15:02:00.000000',NULL,'2027-10-30 15:02:00.000000',1,'2027-10-29 15:02:00.000000','sandbox-0f72a271e08344f1adb4403cbbee1c0c',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(82,'sms',5,NULL,5,9,3,NULL,NULL,'reply',0,NULL,'2/27 How often did your arm make it hard to wash, or to do your hair or make-up?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:02.000000',NULL,'2027-10-30 15:02:02.000000',1,'2027-10-29 15:02:02.000000','sandbox-9fbea8d8df3948a7a4916ee651a6007a',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(83,'sms',5,NULL,5,9,4,NULL,NULL,'reply',0,NULL,'3/27 How often did your arm make it hard to grip things, like a door handle or tap?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:04.000000',NULL,'2027-10-30 15:02:04.000000',1,'2027-10-29 15:02:04.000000','sandbox-4759f43b4bdb4690bb3e143695a37200',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(84,'sms',5,NULL,5,9,5,NULL,NULL,'reply',0,NULL,'4/27 How often did your arm wake you in the night, such as with pain?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:06.000000',NULL,'2027-10-30 15:02:06.000000',1,'2027-10-29 15:02:06.000000','sandbox-92976cce1af04770bf89b8a1ab46227f',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(85,'sms',5,NULL,5,9,6,NULL,NULL,'reply',0,NULL,'5/27 How often did the weight or swelling of your arm make walking hard?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:08.000000',NULL,'2027-10-30 15:02:08.000000',1,'2027-10-29 15:02:08.000000','sandbox-fb070c75ddfc41cf9b6d6cbbc311aa9a',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(86,'sms',5,NULL,5,9,7,NULL,NULL,'reply',0,NULL,'6/27 How often did your arm make it hard to take hold of things high up?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:10.000000',NULL,'2027-10-30 15:02:10.000000',1,'2027-10-29 15:02:10.000000','sandbox-bea6ee05733c4ce7a502e66955a7aad5',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(87,'sms',5,NULL,5,9,8,NULL,NULL,'reply',0,NULL,'7/27 How often did your arm make it hard to take a bus or train?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always
Or SKIP if it does not apply',NULL,1,'sent','2027-10-29 15:02:12.000000',NULL,'2027-10-30 15:02:12.000000',1,'2027-10-29 15:02:12.000000','sandbox-d49050395e5a489bb8a77ade5ccb3de0',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(88,'sms',5,NULL,5,9,9,NULL,NULL,'reply',0,NULL,'8/27 How often did your arm make it hard to get dressed or undressed?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:14.000000',NULL,'2027-10-30 15:02:14.000000',1,'2027-10-29 15:02:14.000000','sandbox-a86e1b137ff24fbc954569484371788f',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(89,'sms',5,NULL,5,9,10,NULL,NULL,'reply',0,NULL,'9/27 How often did your arm make it hard to stay in certain positions for long?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:16.000000',NULL,'2027-10-30 15:02:16.000000',1,'2027-10-29 15:02:16.000000','sandbox-0bea809e9fe049b1b3d7752d5677f8ad',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(90,'sms',5,NULL,5,9,11,NULL,NULL,'reply',0,NULL,'10/27 How often did your arm make it hard to hold things, like a fork, book or plate?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:18.000000',NULL,'2027-10-30 15:02:18.000000',1,'2027-10-29 15:02:18.000000','sandbox-ab86355967d74fec9423fe81ee7a4455',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(91,'sms',5,NULL,5,9,12,NULL,NULL,'reply',0,NULL,'11/27 How often did your arm cause trouble with your tasks or with people at work?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always
Or SKIP if it does not apply',NULL,1,'sent','2027-10-29 15:02:20.000000',NULL,'2027-10-30 15:02:20.000000',1,'2027-10-29 15:02:20.000000','sandbox-a6762030bcd64d2ba1ad7b83f6eff68e',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(92,'sms',5,NULL,5,9,13,NULL,NULL,'reply',0,NULL,'12/27 In the past 4 weeks, how often were you aware of swelling in your arm?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:22.000000',NULL,'2027-10-30 15:02:22.000000',1,'2027-10-29 15:02:22.000000','sandbox-a198938e833546f4a428007ec736a16e',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(93,'sms',5,NULL,5,9,14,NULL,NULL,'reply',0,NULL,'13/27 How often did you feel angry because of your arm?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:24.000000',NULL,'2027-10-30 15:02:24.000000',1,'2027-10-29 15:02:24.000000','sandbox-5630e3c7ae2b422395345d36e2855881',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(94,'sms',5,NULL,5,9,15,NULL,NULL,'reply',0,NULL,'14/27 How often did the skin on your arm feel puffy, stretched or hard?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:26.000000',NULL,'2027-10-30 15:02:26.000000',1,'2027-10-29 15:02:26.000000','sandbox-2dffdc0f0a3a462ab2435658468b37a7',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(95,'sms',5,NULL,5,9,16,NULL,NULL,'reply',0,NULL,'15/27 How often did your arm bring you sadness?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:28.000000',NULL,'2027-10-30 15:02:28.000000',1,'2027-10-29 15:02:28.000000','sandbox-984796d82dd84b3d89221c53b618c5bd',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(96,'sms',5,NULL,5,9,17,NULL,NULL,'reply',0,NULL,'16/27 How often did your arm make you feel less sure of yourself?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:30.000000',NULL,'2027-10-30 15:02:30.000000',1,'2027-10-29 15:02:30.000000','sandbox-3cb18f9374c440c3857b2d6f75cb4175',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(97,'sms',5,NULL,5,9,18,NULL,NULL,'reply',0,NULL,'17/27 How often did your arm tingle, burn, itch or feel tight?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:32.000000',NULL,'2027-10-30 15:02:32.000000',1,'2027-10-29 15:02:32.000000','sandbox-b0ab771c1ce6444895455180cd805425',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(98,'sms',5,NULL,5,9,19,NULL,NULL,'reply',0,NULL,'18/27 How often was your arm a heavy, swollen load to carry around?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:34.000000',NULL,'2027-10-30 15:02:34.000000',1,'2027-10-29 15:02:34.000000','sandbox-3eb53b3e3802452a993311624e5d954f',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(99,'sms',5,NULL,5,9,20,NULL,NULL,'reply',0,NULL,'19/27 How often did you feel upset because of your arm?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:36.000000',NULL,'2027-10-30 15:02:36.000000',1,'2027-10-29 15:02:36.000000','sandbox-bf8670ccd78b456da6e31e1274e2c1c2',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(100,'sms',5,NULL,5,9,21,NULL,NULL,'reply',0,NULL,'20/27 Now a good feeling: how often did you feel confident about the future?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:38.000000',NULL,'2027-10-30 15:02:38.000000',1,'2027-10-29 15:02:38.000000','sandbox-a3c5f589ea1c4127b7755e7fd640e3df',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(101,'sms',5,NULL,5,9,22,NULL,NULL,'reply',0,NULL,'21/27 How often did your arm make you dread seeing your reflection?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:40.000000',NULL,'2027-10-30 15:02:40.000000',1,'2027-10-29 15:02:40.000000','sandbox-99b42f201a704d449c4c1c49af336c49',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(102,'sms',5,NULL,5,9,23,NULL,NULL,'reply',0,NULL,'22/27 Now a good feeling: how often were you at ease with who you are?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:42.000000',NULL,'2027-10-30 15:02:42.000000',1,'2027-10-29 15:02:42.000000','sandbox-464ad1abdf5f457395fba04006ee82fb',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(103,'sms',5,NULL,5,9,24,NULL,NULL,'reply',0,NULL,'23/27 How often did your arm make you lose heart?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:44.000000',NULL,'2027-10-30 15:02:44.000000',1,'2027-10-29 15:02:44.000000','sandbox-53347f2d0a0945c89912f307791c7eea',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(104,'sms',5,NULL,5,9,25,NULL,NULL,'reply',0,NULL,'24/27 In the past 4 weeks, how often did your arm get in the way of your social life, like meals out or shows?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:46.000000',NULL,'2027-10-30 15:02:46.000000',1,'2027-10-29 15:02:46.000000','sandbox-0178f72576e14535a4c3026a2e67b596',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(105,'sms',5,NULL,5,9,26,NULL,NULL,'reply',0,NULL,'25/27 How often did your arm make it hard to enjoy good weather outside?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:48.000000',NULL,'2027-10-30 15:02:48.000000',1,'2027-10-29 15:02:48.000000','sandbox-0ce9778d4e96452cbe4aa5e362de3384',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(106,'sms',5,NULL,5,9,27,NULL,NULL,'reply',0,NULL,'26/27 How often did your arm strain your emotional life with a partner?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always
Or SKIP if it does not apply',NULL,1,'sent','2027-10-29 15:02:50.000000',NULL,'2027-10-30 15:02:50.000000',1,'2027-10-29 15:02:50.000000','sandbox-45e3bed9ce0b4393be0b5f0a247fe8fd',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(107,'sms',5,NULL,5,9,28,NULL,NULL,'reply',0,NULL,'27/27 How often did your arm get in the way of your plans, like trips or hobbies?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:02:52.000000',NULL,'2027-10-30 15:02:52.000000',1,'2027-10-29 15:02:52.000000','sandbox-cfc740d131034277b4740b56a0617e9c',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(108,'sms',5,NULL,5,NULL,NULL,NULL,NULL,'reply',0,NULL,'Thank you, that is all. Your care team will contact you if your answers need a closer look. We will text when your next check-in is due. Texts are not watched live: if you are worried, call 202-555-0100, or 911 in an emergency. To fix your last answer, reply BACK.',NULL,2,'sent','2027-10-29 15:02:54.000000',NULL,'2027-10-30 15:02:54.000000',1,'2027-10-29 15:02:54.000000','sandbox-480f6f5e7c9a4201b2efbca90818e625',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(109,'email',NULL,'nurse@clinic.example',5,NULL,NULL,2,NULL,'alert',0,NULL,NULL,NULL,0,'sent','2027-10-29 15:02:56.000000',NULL,NULL,1,'2027-10-29 15:02:56.000000','sandbox-139c3b202ebe494d9481c17788915a4b',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(110,'sms',5,NULL,5,NULL,NULL,2,NULL,'warning',0,NULL,'What you describe may need care today. Please call 202-555-0100 now. If the clinic is closed, get urgent care or call 911. Do not wait for a text back: texts are not watched live.',NULL,2,'sent','2027-10-29 15:02:56.000000',NULL,'2027-10-30 15:02:56.000000',1,'2027-10-29 15:02:56.000000','sandbox-af1627271b5b46e497fb08c75d4285f3',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(111,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,3,NULL,'alert',0,NULL,NULL,NULL,0,'sent','2027-10-29 15:02:58.000000',NULL,NULL,1,'2027-10-29 15:02:58.000000','sandbox-4e57dcea3efe4570977a9f053f307a47',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(112,'sms',6,NULL,NULL,NULL,NULL,3,NULL,'warning',0,NULL,'This is an automated number. If you need urgent help, call 911 now. In a crisis, you can call 988.',NULL,1,'sent','2027-10-29 15:02:58.000000',NULL,'2027-10-30 15:02:58.000000',1,'2027-10-29 15:02:58.000000','sandbox-ebf1f58c97d64106959c2701fa87b8ba',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(113,'sms',7,NULL,NULL,NULL,NULL,NULL,NULL,'reply',0,NULL,'This is an automated number and we cannot help with your message here. In an emergency call 911.',NULL,1,'sent','2027-10-29 15:03:00.000000',NULL,'2027-10-30 15:03:00.000000',1,'2027-10-29 15:03:00.000000','sandbox-889968e9e9844eec890d0e2ba4527859',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(114,'sms',5,NULL,5,NULL,NULL,NULL,1,'follow_up',1,NULL,'Riverside Clinic: Hello Zoë, you have a visit with Zoë O''Neill on Friday, October 29, 2027 at 1:03 PM. Place: Zoë O''Neill. Reply CONFIRM if you can make it, or MOVE for another time.',NULL,3,'sent','2027-10-29 15:03:00.000000',NULL,'2027-10-29 17:03:00.000000',1,'2027-10-29 15:03:00.000000','sandbox-8b1687dfe18642b4aff85c31dab46a2c',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(115,'sms',5,NULL,5,NULL,NULL,NULL,NULL,'staff',0,'a coordinator','Riverside Clinic: Zoë O''Neill',NULL,1,'sent','2027-10-29 15:03:00.000000',NULL,NULL,1,'2027-10-29 15:03:00.000000','sandbox-eb7ef93664b24d1085f1cacc3029e045',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(116,'hl7',NULL,NULL,5,NULL,NULL,NULL,NULL,'result',1,NULL,'MSH|^~\&|LIMBCHECK||||20271029110300-0400||ORU^R01^ORU_R01|757D2226114B3D4BF489|P|2.5.1||||||UNICODE UTF-8'||char(13)||'PID|1||Zoë O''Neill^^^^MR||Zoë O''Neill'||char(13)||'OBR|1||9-1807545600^LIMBCHECK|lel^Lower-extremity lymphedema screen^L|||20270412120000-0400|||||||||||||||20271029110300-0400|||F'||char(13)||'NTE|1|L|Negative screen.'||char(13)||'NTE|2|L|Unvalidated wording: these are not the instrument''s official questions.'||char(13)||'NTE|3|L|Answered on paper.'||char(13)||'NTE|4|L|Reported by the patient. A screening result, not a diagnosis.'||char(13)||'OBX|1|NM|lel.total^Lower-extremity lymphedema screen: Total^L||0|||N|||F|||20270412120000-0400'||char(13)||'NTE|1|L|Range 0 to 52; higher is worse. Positive at 6.5 or more (local cut-off).'||char(13)||'','{"refusal": "Zo\u00eb O''Neill"}',0,'failed','2027-10-29 15:03:00.000000',NULL,NULL,1,NULL,NULL,'AE',NULL,NULL);
INSERT INTO "messages" VALUES(117,'email',NULL,'nurse@clinic.example',NULL,NULL,NULL,NULL,NULL,'notice',1,NULL,NULL,NULL,0,'sent','2027-10-29 15:03:00.000000',NULL,NULL,1,'2027-10-29 15:03:00.000000','sandbox-f7c00446bb9242eaae26b3eae6b17061',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(118,'sms',4,NULL,4,7,2,NULL,NULL,'reply',0,NULL,'These questions are about life with your affected arm. For each one, think about how often it was true in the past 4 weeks. Reply with a number. You can also reply BACK, SKIP or LATER.

1/27 In the past 4 weeks, how often was it hard to get your arm comfortable and fall asleep?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,3,'sent','2027-10-29 15:03:02.000000',NULL,'2027-10-30 15:03:02.000000',1,'2027-10-29 15:03:02.000000','sandbox-7ff95e09506d4890b3a3314114dc6134',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(119,'sms',4,NULL,4,7,3,NULL,NULL,'reply',0,NULL,'2/27 How often did your arm make it hard to wash, or to do your hair or make-up?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:04.000000',NULL,'2027-10-30 15:03:04.000000',1,'2027-10-29 15:03:04.000000','sandbox-c2e5ec260193478c8f3336f3f1880281',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(120,'sms',4,NULL,4,7,4,NULL,NULL,'reply',0,NULL,'3/27 How often did your arm make it hard to grip things, like a door handle or tap?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:06.000000',NULL,'2027-10-30 15:03:06.000000',1,'2027-10-29 15:03:06.000000','sandbox-4968518720c445d8ae1bede3b5b33794',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(121,'sms',4,NULL,4,7,5,NULL,NULL,'reply',0,NULL,'4/27 How often did your arm wake you in the night, such as with pain?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:08.000000',NULL,'2027-10-30 15:03:08.000000',1,'2027-10-29 15:03:08.000000','sandbox-40abc5bea3214c8182c34ce72e162cf2',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(122,'sms',4,NULL,4,7,6,NULL,NULL,'reply',0,NULL,'5/27 How often did the weight or swelling of your arm make walking hard?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:10.000000',NULL,'2027-10-30 15:03:10.000000',1,'2027-10-29 15:03:10.000000','sandbox-674c33509ad1418b8d3bbf4ce80cc841',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(123,'sms',4,NULL,4,7,7,NULL,NULL,'reply',0,NULL,'6/27 How often did your arm make it hard to take hold of things high up?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:12.000000',NULL,'2027-10-30 15:03:12.000000',1,'2027-10-29 15:03:12.000000','sandbox-2f7f1703f5324a30966c28cc8482b7f1',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(124,'sms',4,NULL,4,7,8,NULL,NULL,'reply',0,NULL,'7/27 How often did your arm make it hard to take a bus or train?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always
Or SKIP if it does not apply',NULL,1,'sent','2027-10-29 15:03:14.000000',NULL,'2027-10-30 15:03:14.000000',1,'2027-10-29 15:03:14.000000','sandbox-80f454ff03fe427ea6eda3268bc84d9e',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(125,'sms',4,NULL,4,7,9,NULL,NULL,'reply',0,NULL,'8/27 How often did your arm make it hard to get dressed or undressed?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:16.000000',NULL,'2027-10-30 15:03:16.000000',1,'2027-10-29 15:03:16.000000','sandbox-89495dc38cce49799cebc00c2e1a9343',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(126,'sms',4,NULL,4,7,10,NULL,NULL,'reply',0,NULL,'9/27 How often did your arm make it hard to stay in certain positions for long?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:18.000000',NULL,'2027-10-30 15:03:18.000000',1,'2027-10-29 15:03:18.000000','sandbox-ef79fe3856634145a030c82fb3dd26d6',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(127,'sms',4,NULL,4,7,11,NULL,NULL,'reply',0,NULL,'10/27 How often did your arm make it hard to hold things, like a fork, book or plate?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:20.000000',NULL,'2027-10-30 15:03:20.000000',1,'2027-10-29 15:03:20.000000','sandbox-f9609ef309f84f0f8f71bf16b0ef6228',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(128,'sms',4,NULL,4,7,12,NULL,NULL,'reply',0,NULL,'11/27 How often did your arm cause trouble with your tasks or with people at work?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always
Or SKIP if it does not apply',NULL,1,'sent','2027-10-29 15:03:22.000000',NULL,'2027-10-30 15:03:22.000000',1,'2027-10-29 15:03:22.000000','sandbox-a06e98af37b846d7891d20d7261e62ec',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(129,'sms',4,NULL,4,7,13,NULL,NULL,'reply',0,NULL,'12/27 In the past 4 weeks, how often were you aware of swelling in your arm?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:24.000000',NULL,'2027-10-30 15:03:24.000000',1,'2027-10-29 15:03:24.000000','sandbox-0ae30634e48344518f2708301a2a496f',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(130,'sms',4,NULL,4,7,14,NULL,NULL,'reply',0,NULL,'13/27 How often did you feel angry because of your arm?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:26.000000',NULL,'2027-10-30 15:03:26.000000',1,'2027-10-29 15:03:26.000000','sandbox-85d79813ab1a44e48d6e9b222e9c1214',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(131,'sms',4,NULL,4,7,15,NULL,NULL,'reply',0,NULL,'14/27 How often did the skin on your arm feel puffy, stretched or hard?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:28.000000',NULL,'2027-10-30 15:03:28.000000',1,'2027-10-29 15:03:28.000000','sandbox-6e2d1be1982646f5ab3c58f73f33eda0',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(132,'sms',4,NULL,4,7,16,NULL,NULL,'reply',0,NULL,'15/27 How often did your arm bring you sadness?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:30.000000',NULL,'2027-10-30 15:03:30.000000',1,'2027-10-29 15:03:30.000000','sandbox-a24cf6a884d846ec84c3159cb556886d',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(133,'sms',4,NULL,4,7,17,NULL,NULL,'reply',0,NULL,'16/27 How often did your arm make you feel less sure of yourself?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:32.000000',NULL,'2027-10-30 15:03:32.000000',1,'2027-10-29 15:03:32.000000','sandbox-b695d748bd96471b9ec67a47676c2ab2',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(134,'sms',4,NULL,4,7,18,NULL,NULL,'reply',0,NULL,'17/27 How often did your arm tingle, burn, itch or feel tight?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:34.000000',NULL,'2027-10-30 15:03:34.000000',1,'2027-10-29 15:03:34.000000','sandbox-618c63e1c8894b778373b184b9c4b945',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(135,'sms',4,NULL,4,7,19,NULL,NULL,'reply',0,NULL,'18/27 How often was your arm a heavy, swollen load to carry around?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:36.000000',NULL,'2027-10-30 15:03:36.000000',1,'2027-10-29 15:03:36.000000','sandbox-d3ee14adcd624b2581a77b035b1be9ba',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(136,'sms',4,NULL,4,7,20,NULL,NULL,'reply',0,NULL,'19/27 How often did you feel upset because of your arm?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:38.000000',NULL,'2027-10-30 15:03:38.000000',1,'2027-10-29 15:03:38.000000','sandbox-39745cea37d142488030d126a73aafbd',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(137,'sms',4,NULL,4,7,21,NULL,NULL,'reply',0,NULL,'20/27 Now a good feeling: how often did you feel confident about the future?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:40.000000',NULL,'2027-10-30 15:03:40.000000',1,'2027-10-29 15:03:40.000000','sandbox-fb8eb92a6bdd4ef198d1bb72a8abc38b',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(138,'sms',4,NULL,4,7,22,NULL,NULL,'reply',0,NULL,'21/27 How often did your arm make you dread seeing your reflection?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:42.000000',NULL,'2027-10-30 15:03:42.000000',1,'2027-10-29 15:03:42.000000','sandbox-b0db3c6c8d3b42f3b1c6586f78919530',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(139,'sms',4,NULL,4,7,23,NULL,NULL,'reply',0,NULL,'22/27 Now a good feeling: how often were you at ease with who you are?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:44.000000',NULL,'2027-10-30 15:03:44.000000',1,'2027-10-29 15:03:44.000000','sandbox-3a9bf2ee79ab4320a165a55074411e76',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(140,'sms',4,NULL,4,7,24,NULL,NULL,'reply',0,NULL,'23/27 How often did your arm make you lose heart?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:46.000000',NULL,'2027-10-30 15:03:46.000000',1,'2027-10-29 15:03:46.000000','sandbox-da442994813d477fae7dbc36d311ab0c',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(141,'sms',4,NULL,4,7,25,NULL,NULL,'reply',0,NULL,'24/27 In the past 4 weeks, how often did your arm get in the way of your social life, like meals out or shows?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:48.000000',NULL,'2027-10-30 15:03:48.000000',1,'2027-10-29 15:03:48.000000','sandbox-bc0dfe0973084e36b484cdd948fdbdcd',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(142,'sms',4,NULL,4,7,26,NULL,NULL,'reply',0,NULL,'25/27 How often did your arm make it hard to enjoy good weather outside?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:50.000000',NULL,'2027-10-30 15:03:50.000000',1,'2027-10-29 15:03:50.000000','sandbox-be6f5659ae4b4a9fa2fec2a0e564ac95',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(143,'sms',4,NULL,4,7,27,NULL,NULL,'reply',0,NULL,'26/27 How often did your arm strain your emotional life with a partner?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always
Or SKIP if it does not apply',NULL,1,'sent','2027-10-29 15:03:52.000000',NULL,'2027-10-30 15:03:52.000000',1,'2027-10-29 15:03:52.000000','sandbox-0ccb2ea422134116a289f218626295a4',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(144,'sms',4,NULL,4,7,28,NULL,NULL,'reply',0,NULL,'27/27 How often did your arm get in the way of your plans, like trips or hobbies?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always',NULL,1,'sent','2027-10-29 15:03:54.000000',NULL,'2027-10-30 15:03:54.000000',1,'2027-10-29 15:03:54.000000','sandbox-bd262da50a554b1f99cc772f5f84a992',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(145,'hl7',NULL,NULL,4,NULL,NULL,NULL,NULL,'result',1,NULL,'MSH|^~\&|LIMBCHECK||||20271029110356-0400||ORU^R01^ORU_R01|D14FF6B18578F6EA4C11|P|2.5.1||||||UNICODE UTF-8'||char(13)||'PID|1||watched^^^^MR||Slightly Worse'||char(13)||'OBR|1||6-1824822236^LIMBCHECK|ull27^ULL-27 upper limb quality of life^L|||20271029110356-0400|||||||||||||||20271029110356-0400|||F'||char(13)||'NTE|1|L|Unvalidated wording: these are not the instrument''s official questions.'||char(13)||'NTE|2|L|Answered by text message.'||char(13)||'NTE|3|L|Reported by the patient. A screening result, not a diagnosis.'||char(13)||'OBX|1|NM|ull27.global^ULL-27 upper limb quality of life: Global^L||62.04||||||F|||20271029110356-0400'||char(13)||'NTE|1|L|Range 0 to 100; higher is better.'||char(13)||'OBX|2|NM|ull27.physical^ULL-27 upper limb quality of life: Physical^L||60||||||F|||20271029110356-0400'||char(13)||'NTE|1|L|Range 0 to 100; higher is better.'||char(13)||'OBX|3|NM|ull27.psychological^ULL-27 upper limb quality of life: Psychological^L||60.71||||||F|||20271029110356-0400'||char(13)||'NTE|1|L|Range 0 to 100; higher is better.'||char(13)||'OBX|4|NM|ull27.social^ULL-27 upper limb quality of life: Social^L||70||||||F|||20271029110356-0400'||char(13)||'NTE|1|L|Range 0 to 100; higher is better.'||char(13)||'',NULL,0,'sent','2027-10-29 15:03:56.000000',NULL,NULL,1,'2027-10-29 15:03:56.000000','sandbox-3c5dbad0d3cd4c02b1818f3881c24b91',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(146,'sms',4,NULL,4,NULL,NULL,NULL,NULL,'reply',0,NULL,'Thank you, that is all. Your care team will contact you if your answers need a closer look. We will text when your next check-in is due. Texts are not watched live: if you are worried, call 202-555-0100, or 911 in an emergency. To fix your last answer, reply BACK.',NULL,2,'sent','2027-10-29 15:03:56.000000',NULL,'2027-10-30 15:03:56.000000',1,'2027-10-29 15:03:56.000000','sandbox-145821a6934f4f1daf03a70326acdc32',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(147,'sms',8,NULL,7,10,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Wrong, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-10-29 15:03:56.000000',NULL,NULL,1,'2027-10-29 15:03:56.000000','sandbox-6aaa108d501a46cf810eaca6647f881c',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(148,'email',NULL,'nurse@clinic.example',7,NULL,NULL,4,NULL,'alert',0,NULL,NULL,NULL,0,'sent','2027-10-29 15:03:58.000000',NULL,NULL,1,'2027-10-29 15:03:58.000000','sandbox-2c98e945c7464993bc2b8d7c9a216484',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(149,'sms',8,NULL,7,NULL,NULL,NULL,NULL,'reply',0,NULL,'Sorry to have troubled you. We will stop texting this number.',NULL,1,'sent','2027-10-29 15:03:58.000000',NULL,'2027-10-30 15:03:58.000000',1,'2027-10-29 15:03:58.000000','sandbox-c0a61bbfb3724fb5b78ff24774c3cc2c',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(150,'sms',9,NULL,8,11,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hola, Rosa. Es hora de su cuestionario: 13 preguntas breves, unos 5 minutos. Para empezar, responda con su año de nacimiento. O responda LUEGO, o STOP para darse de baja.',NULL,2,'sent','2027-10-29 15:03:58.000000',NULL,NULL,1,'2027-10-29 15:03:58.000000','sandbox-7cab098cf1114aed84cade86aaca6ce7',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(151,'sms',9,NULL,8,11,2,NULL,NULL,'reply',0,NULL,'Estas preguntas tratan de la parte baja del cuerpo. Piense en lo habitual en las 4 semanas pasadas. Si tiene molestias en ambos lados, responda por el peor. Responda con una cifra. También puede responder ATRAS, SALTAR o LUEGO.

1/13 En las 4 semanas pasadas, ¿qué tanta tirantez ha notado en la piel de la pierna?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,3,'sent','2027-10-29 15:04:00.000000',NULL,'2027-10-30 15:04:00.000000',1,'2027-10-29 15:04:00.000000','sandbox-956c54515c1c4dc5bea5ac7780e530dc',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(152,'sms',9,NULL,8,11,3,NULL,NULL,'reply',0,NULL,'2/13 Y justo encima del tobillo: ¿qué tanta tirantez en esa piel?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:04:02.000000',NULL,'2027-10-30 15:04:02.000000',1,'2027-10-29 15:04:02.000000','sandbox-fc0e4cb140ee4566b87f1bc9da4ce3c2',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(153,'sms',9,NULL,8,11,4,NULL,NULL,'reply',0,NULL,'3/13 ¿Qué tanta pesadez ha notado en la pierna?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:04:04.000000',NULL,'2027-10-30 15:04:04.000000',1,'2027-10-29 15:04:04.000000','sandbox-39a4ff2a8d8d41d3b23190c231a48e29',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(154,'sms',9,NULL,8,11,5,NULL,NULL,'reply',0,NULL,'4/13 ¿Qué tanto dolor o molestia le ha dado la pierna?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:04:06.000000',NULL,'2027-10-30 15:04:06.000000',1,'2027-10-29 15:04:06.000000','sandbox-52225c4677aa42e2a6f27a3f8e09bf03',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(155,'sms',9,NULL,8,11,6,NULL,NULL,'reply',0,NULL,'5/13 ¿Qué tanto ha notado la pierna menos gruesa al levantarse que por la tarde?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:04:08.000000',NULL,'2027-10-30 15:04:08.000000',1,'2027-10-29 15:04:08.000000','sandbox-a18df41dfa7b41a9af9959c1687923d2',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(156,'sms',9,NULL,8,11,7,NULL,NULL,'reply',0,NULL,'6/13 En las 4 semanas pasadas, ¿qué tanto se le ha hinchado el pie?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:04:10.000000',NULL,'2027-10-30 15:04:10.000000',1,'2027-10-29 15:04:10.000000','sandbox-0ac0b824fd5c47a0a8b545004a98846f',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(157,'sms',9,NULL,8,11,8,NULL,NULL,'reply',0,NULL,'7/13 ¿Qué tanto se le ha hinchado el tobillo?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:04:12.000000',NULL,'2027-10-30 15:04:12.000000',1,'2027-10-29 15:04:12.000000','sandbox-1f0d2a40d1b24cf0970498933b091e10',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(158,'sms',9,NULL,8,11,9,NULL,NULL,'reply',0,NULL,'8/13 ¿Qué tanto se le ha hinchado la parte baja de la pierna o la rodilla?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:04:14.000000',NULL,'2027-10-30 15:04:14.000000',1,'2027-10-29 15:04:14.000000','sandbox-5bfc6da5b6944a0d841715c69bb9d33c',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(159,'sms',9,NULL,8,11,10,NULL,NULL,'reply',0,NULL,'9/13 ¿Qué tanto se le ha hinchado el muslo?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:04:16.000000',NULL,'2027-10-30 15:04:16.000000',1,'2027-10-29 15:04:16.000000','sandbox-33366f8ce79b49bd9e2fc7050a3908d7',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(160,'sms',9,NULL,8,11,11,NULL,NULL,'reply',0,NULL,'10/13 En las 4 semanas pasadas, ¿qué tanto se le han hinchado las nalgas?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:04:18.000000',NULL,'2027-10-30 15:04:18.000000',1,'2027-10-29 15:04:18.000000','sandbox-67fe6d11bba04a6f99e19875dae0e1f5',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(161,'sms',9,NULL,8,11,12,NULL,NULL,'reply',0,NULL,'11/13 ¿Qué tanto se le ha hinchado la cadera, entre la cintura y el muslo?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:04:20.000000',NULL,'2027-10-30 15:04:20.000000',1,'2027-10-29 15:04:20.000000','sandbox-5fc348cb44a240deaf917a8027c6acde',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(162,'sms',9,NULL,8,11,13,NULL,NULL,'reply',0,NULL,'12/13 ¿Qué tanto se le ha hinchado el bajo vientre?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:04:22.000000',NULL,'2027-10-30 15:04:22.000000',1,'2027-10-29 15:04:22.000000','sandbox-939389b4e88b4f628ac066d9a79035e3',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(163,'sms',9,NULL,8,11,14,NULL,NULL,'reply',0,NULL,'13/13 ¿Qué tanto se le ha hinchado la zona genital?
0 Nada
1 Un poco
2 Algo
3 Bastante
4 Mucho',NULL,1,'sent','2027-10-29 15:04:24.000000',NULL,'2027-10-30 15:04:24.000000',1,'2027-10-29 15:04:24.000000','sandbox-9ebfd338ad2d4d66ab54b3f64106d4ea',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(164,'hl7',NULL,NULL,8,NULL,NULL,NULL,NULL,'result',1,NULL,'MSH|^~\&|LIMBCHECK||||20271029110426-0400||ORU^R01^ORU_R01|A7ACED0B12F22F70C861|P|2.5.1||||||UNICODE UTF-8'||char(13)||'PID|1||es^^^^MR||Rosa Muñoz||19510309'||char(13)||'OBR|1||11-1824822266^LIMBCHECK|lel^Lower-extremity lymphedema screen^L|||20271029110426-0400|||||||||||||||20271029110426-0400|||F'||char(13)||'NTE|1|L|Positive screen.'||char(13)||'NTE|2|L|Unvalidated wording: these are not the instrument''s official questions.'||char(13)||'NTE|3|L|Answered by text message.'||char(13)||'NTE|4|L|Reported by the patient. A screening result, not a diagnosis.'||char(13)||'OBX|1|NM|lel.total^Lower-extremity lymphedema screen: Total^L||10|||A|||F|||20271029110426-0400'||char(13)||'NTE|1|L|Range 0 to 52; higher is worse. Positive at 6.5 or more (local cut-off).'||char(13)||'',NULL,0,'sent','2027-10-29 15:04:26.000000',NULL,NULL,1,'2027-10-29 15:04:26.000000','sandbox-9c4d6d3f0f7b42adab3e6fe7a33e0cca',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(165,'email',NULL,'nurse@clinic.example',8,NULL,NULL,5,NULL,'alert',0,NULL,NULL,NULL,0,'sent','2027-10-29 15:04:26.000000',NULL,NULL,1,'2027-10-29 15:04:26.000000','sandbox-b07eb81be97045f68bcd7eff93962f9d',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(166,'sms',9,NULL,8,NULL,NULL,NULL,NULL,'reply',0,NULL,'Gracias, eso es todo. Su equipo de salud va a comunicarse con usted si hace falta revisar sus respuestas. Le escribiremos para el siguiente cuestionario. Nadie lee estos mensajes al momento: si algo le preocupa, llame al 202-555-0100, o al 911 en una emergencia. Para corregir su respuesta final, responda ATRAS.',NULL,3,'sent','2027-10-29 15:04:26.000000',NULL,'2027-10-30 15:04:26.000000',1,'2027-10-29 15:04:26.000000','sandbox-c19292d754774111af535e35e8f8de8b',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(167,'sms',9,NULL,8,NULL,NULL,NULL,NULL,'reply',0,NULL,'Hemos pasado su mensaje al centro. Nadie lee estos mensajes al momento: si no puede esperar, llame al 202-555-0100, o al 911 en una emergencia. Ahora no tiene un cuestionario abierto. Para empezar uno, responda REVISAR.',NULL,2,'sent','2027-10-29 15:04:28.000000',NULL,'2027-10-30 15:04:28.000000',1,'2027-10-29 15:04:28.000000','sandbox-ad24f7f8c4ee46559a23d43b6b683b5d',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(168,'sms',10,NULL,9,12,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Changes, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-10-29 15:04:28.000000',NULL,NULL,1,'2027-10-29 15:04:28.000000','sandbox-864497c046984268ad4db86f0d89eab8',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(169,'sms',10,NULL,9,12,2,NULL,NULL,'reply',0,NULL,'These questions are about your lower body. Think of a usual day in the past 4 weeks. If both sides are affected, answer for the worse one. Reply with a number. You can also reply BACK, SKIP or LATER.

1/13 Over the past 4 weeks, how much tightness have you noticed in the skin of your leg?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,3,'sent','2027-10-29 15:04:30.000000',NULL,'2027-10-30 15:04:30.000000',1,'2027-10-29 15:04:30.000000','sandbox-ab4621e749884f7a97f13b6d9013b988',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(170,'sms',10,NULL,9,12,3,NULL,NULL,'reply',0,NULL,'2/13 And just above the ankle: how much tightness in the skin there?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:04:32.000000',NULL,'2027-10-30 15:04:32.000000',1,'2027-10-29 15:04:32.000000','sandbox-d36740381fba4035b7231bae127f0101',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(171,'sms',10,NULL,9,12,4,NULL,NULL,'reply',0,NULL,'3/13 How much heaviness have you noticed in your leg?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:04:34.000000',NULL,'2027-10-30 15:04:34.000000',1,'2027-10-29 15:04:34.000000','sandbox-0756bf4af8314f45b759d4555120569b',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(172,'sms',10,NULL,9,12,5,NULL,NULL,'reply',0,NULL,'4/13 How much has your leg troubled you with pain, or been uncomfortable?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:04:36.000000',NULL,'2027-10-30 15:04:36.000000',1,'2027-10-29 15:04:36.000000','sandbox-3c520a8e9669420086ac2f1b42b6fc95',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(173,'sms',10,NULL,9,12,6,NULL,NULL,'reply',0,NULL,'5/13 How much slimmer is your leg when you first get up than later in the day?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:04:38.000000',NULL,'2027-10-30 15:04:38.000000',1,'2027-10-29 15:04:38.000000','sandbox-02d9bfb39ccd4504ad2bc6811d7b706c',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(174,'sms',10,NULL,9,12,7,NULL,NULL,'reply',0,NULL,'6/13 Over the past 4 weeks, how much has your foot been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:04:40.000000',NULL,'2027-10-30 15:04:40.000000',1,'2027-10-29 15:04:40.000000','sandbox-dbe3247900fe44c48d0fdc3f98e70c84',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(175,'sms',10,NULL,9,12,8,NULL,NULL,'reply',0,NULL,'7/13 How much has your ankle been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:04:42.000000',NULL,'2027-10-30 15:04:42.000000',1,'2027-10-29 15:04:42.000000','sandbox-236f70494d1d44a1ad4f6b3e86c8c343',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(176,'sms',10,NULL,9,12,9,NULL,NULL,'reply',0,NULL,'8/13 How much has your lower leg or knee been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:04:44.000000',NULL,'2027-10-30 15:04:44.000000',1,'2027-10-29 15:04:44.000000','sandbox-62487a5a836d450cbc5e6c0e25cf4fea',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(177,'sms',10,NULL,9,12,10,NULL,NULL,'reply',0,NULL,'9/13 How much has your thigh (upper leg) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:04:46.000000',NULL,'2027-10-30 15:04:46.000000',1,'2027-10-29 15:04:46.000000','sandbox-d87be78fd9e446069a61687eef73e55a',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(178,'sms',10,NULL,9,12,11,NULL,NULL,'reply',0,NULL,'10/13 Over the past 4 weeks, how much have your buttocks been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:04:48.000000',NULL,'2027-10-30 15:04:48.000000',1,'2027-10-29 15:04:48.000000','sandbox-185d9baa6ef14ccd946d9633d1634c33',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(179,'sms',10,NULL,9,12,12,NULL,NULL,'reply',0,NULL,'11/13 How much has your hip been swollen, between waist and thigh?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:04:50.000000',NULL,'2027-10-30 15:04:50.000000',1,'2027-10-29 15:04:50.000000','sandbox-9e0c5b439449430c955cd109241783ba',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(180,'sms',10,NULL,9,12,13,NULL,NULL,'reply',0,NULL,'12/13 How much has the lowest part of your belly been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:04:52.000000',NULL,'2027-10-30 15:04:52.000000',1,'2027-10-29 15:04:52.000000','sandbox-62aa42310cbd4db2ad67ee376f0000aa',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(181,'sms',10,NULL,9,12,14,NULL,NULL,'reply',0,NULL,'13/13 How much has your genital area (private parts) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:04:54.000000',NULL,'2027-10-30 15:04:54.000000',1,'2027-10-29 15:04:54.000000','sandbox-be41dcc6e32c4ef6b7f00c372a3144ff',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(182,'hl7',NULL,NULL,9,NULL,NULL,NULL,NULL,'result',1,NULL,'MSH|^~\&|LIMBCHECK||||20271029110456-0400||ORU^R01^ORU_R01|F2F872C39134D27F87F8|P|2.5.1||||||UNICODE UTF-8'||char(13)||'PID|1||amended^^^^MR||Changes Her Mind'||char(13)||'OBR|1||12-1824822296^LIMBCHECK|lel^Lower-extremity lymphedema screen^L|||20271029110456-0400|||||||||||||||20271029110456-0400|||F'||char(13)||'NTE|1|L|Negative screen.'||char(13)||'NTE|2|L|Unvalidated wording: these are not the instrument''s official questions.'||char(13)||'NTE|3|L|Answered by text message.'||char(13)||'NTE|4|L|Reported by the patient. A screening result, not a diagnosis.'||char(13)||'OBX|1|NM|lel.total^Lower-extremity lymphedema screen: Total^L||4|||N|||F|||20271029110456-0400'||char(13)||'NTE|1|L|Range 0 to 52; higher is worse. Positive at 6.5 or more (local cut-off).'||char(13)||'',NULL,0,'sent','2027-10-29 15:04:56.000000',NULL,NULL,1,'2027-10-29 15:04:56.000000','sandbox-737bb72df3ca4f53b1bf767df400ba06',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(183,'sms',10,NULL,9,NULL,NULL,NULL,NULL,'reply',0,NULL,'Thank you, that is all. Your care team will contact you if your answers need a closer look. We will text when your next check-in is due. Texts are not watched live: if you are worried, call 202-555-0100, or 911 in an emergency. To fix your last answer, reply BACK.',NULL,2,'sent','2027-10-29 15:04:56.000000',NULL,'2027-10-30 15:04:56.000000',1,'2027-10-29 15:04:56.000000','sandbox-8a23fd4a4a984bc2a8314befa7a8e3c8',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(184,'sms',10,NULL,9,13,2,NULL,NULL,'reply',0,NULL,'Going back one.

13/13 How much has your genital area (private parts) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much
You answered 4 Very much. Reply NEXT to keep it.',NULL,2,'sent','2027-10-29 15:04:58.000000',NULL,'2027-10-30 15:04:58.000000',1,'2027-10-29 15:04:58.000000','sandbox-e718f5730dcf47acb17a633f0c85c187',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(185,'hl7',NULL,NULL,9,NULL,NULL,NULL,NULL,'result',1,NULL,'MSH|^~\&|LIMBCHECK||||20271029110500-0400||ORU^R01^ORU_R01|792B215323CC0490F835|P|2.5.1||||||UNICODE UTF-8'||char(13)||'PID|1||amended^^^^MR||Changes Her Mind'||char(13)||'OBR|1||12-1824822296^LIMBCHECK|lel^Lower-extremity lymphedema screen^L|||20271029110456-0400|||||||||||||||20271029110500-0400|||C'||char(13)||'NTE|1|L|Negative screen.'||char(13)||'NTE|2|L|Unvalidated wording: these are not the instrument''s official questions.'||char(13)||'NTE|3|L|Answered by text message.'||char(13)||'NTE|4|L|The patient corrected an answer after finishing.'||char(13)||'NTE|5|L|Reported by the patient. A screening result, not a diagnosis.'||char(13)||'OBX|1|NM|lel.total^Lower-extremity lymphedema screen: Total^L||0|||N|||C|||20271029110456-0400'||char(13)||'NTE|1|L|Range 0 to 52; higher is worse. Positive at 6.5 or more (local cut-off).'||char(13)||'',NULL,0,'sent','2027-10-29 15:05:00.000000',NULL,NULL,1,'2027-10-29 15:05:00.000000','sandbox-b5e13127c7a740e19fb3073582bbfa85',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(186,'sms',10,NULL,9,NULL,NULL,NULL,NULL,'reply',0,NULL,'Question 13 is now: 0 Not at all. Thank you. Your answers have been updated.',NULL,1,'sent','2027-10-29 15:05:00.000000',NULL,'2027-10-30 15:05:00.000000',1,'2027-10-29 15:05:00.000000','sandbox-00a3a70b9e874895b2d07cf38d21aac6',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(187,'telegram',11,NULL,10,14,1,NULL,NULL,'reply',0,NULL,'Riverside Clinic: Hello Half, it is time for your check-in: 27 short questions, about 9 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.','{"buttons": [[["Start", "c:14:1:1"]], [["Later", "c:14:1:later"]]]}',0,'sent','2027-10-29 15:05:00.000000',NULL,'2027-10-30 15:05:00.000000',1,'2027-10-29 15:05:00.000000','sandbox-b9ed24a71c70409e8f7f74a6cc389804',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(188,'telegram',11,NULL,10,14,2,NULL,NULL,'reply',0,NULL,'These questions are about life with your affected arm. For each one, think about how often it was true in the past 4 weeks. Reply with a number. You can also reply BACK, SKIP or LATER.

1/27 In the past 4 weeks, how often was it hard to get your arm comfortable and fall asleep?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always','{"buttons": [[["1 Never", "c:14:2:1"]], [["2 Rarely", "c:14:2:2"]], [["3 Sometimes", "c:14:2:3"]], [["4 Often", "c:14:2:4"]], [["5 Always", "c:14:2:5"]], [["Skip", "c:14:2:skip"]]]}',0,'sent','2027-10-29 15:05:02.000000',NULL,'2027-10-30 15:05:02.000000',1,'2027-10-29 15:05:02.000000','sandbox-fe2ab204add847629130cda8ac18c644',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(189,'telegram',11,NULL,10,14,3,NULL,NULL,'reply',0,NULL,'2/27 How often did your arm make it hard to wash, or to do your hair or make-up?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always','{"buttons": [[["1 Never", "c:14:3:1"]], [["2 Rarely", "c:14:3:2"]], [["3 Sometimes", "c:14:3:3"]], [["4 Often", "c:14:3:4"]], [["5 Always", "c:14:3:5"]], [["Back", "c:14:3:back"], ["Skip", "c:14:3:skip"]]]}',0,'sent','2027-10-29 15:05:04.000000',NULL,'2027-10-30 15:05:04.000000',1,'2027-10-29 15:05:04.000000','sandbox-fd9ad46dea704ca6a8746511abb9061b',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(190,'telegram',11,NULL,10,14,4,NULL,NULL,'reply',0,NULL,'Skipped.

3/27 How often did your arm make it hard to grip things, like a door handle or tap?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always','{"buttons": [[["1 Never", "c:14:4:1"]], [["2 Rarely", "c:14:4:2"]], [["3 Sometimes", "c:14:4:3"]], [["4 Often", "c:14:4:4"]], [["5 Always", "c:14:4:5"]], [["Back", "c:14:4:back"], ["Skip", "c:14:4:skip"]]]}',0,'sent','2027-10-29 15:05:06.000000',NULL,'2027-10-30 15:05:06.000000',1,'2027-10-29 15:05:06.000000','sandbox-cff7c4dda5ef49a090c22190744ec1a1',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(191,'telegram',11,NULL,10,14,4,NULL,NULL,'reply',0,NULL,'We have passed your message to the clinic. Texts are not watched live: if it cannot wait, call 202-555-0100, or 911 in an emergency.

3/27 How often did your arm make it hard to grip things, like a door handle or tap?
1 Never
2 Rarely
3 Sometimes
4 Often
5 Always','{"buttons": [[["1 Never", "c:14:4:1"]], [["2 Rarely", "c:14:4:2"]], [["3 Sometimes", "c:14:4:3"]], [["4 Often", "c:14:4:4"]], [["5 Always", "c:14:4:5"]], [["Back", "c:14:4:back"], ["Skip", "c:14:4:skip"]]]}',0,'sent','2027-10-29 15:05:08.000000',NULL,'2027-10-30 15:05:08.000000',1,'2027-10-29 15:05:08.000000','sandbox-2bd778967c9143a49aefb5273d17e462',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(192,'sms',9,NULL,11,15,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Same, it is time for your check-in: 3 short questions, about 2 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-10-29 15:05:08.000000',NULL,NULL,1,'2027-10-29 15:05:08.000000','sandbox-b9b3243e8aa149919c8de97de3a0cbc1',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(210,'email',NULL,'nurse@clinic.example',13,NULL,NULL,7,NULL,'alert',0,NULL,NULL,NULL,0,'sent','2027-10-29 15:05:36.000000',NULL,NULL,1,'2027-10-29 15:05:36.000000','sandbox-a6e1890893eb4711ac8f2ec572487e6a',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(211,'sms',15,NULL,14,17,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello On, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-10-29 15:05:36.000000',NULL,NULL,1,'2027-10-29 15:05:36.000000','sandbox-26891e2d3ecc4d7daf5ab96b8b5c2c68',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(212,'sms',15,NULL,14,17,2,NULL,NULL,'reply',0,NULL,'These questions are about your lower body. Think of a usual day in the past 4 weeks. If both sides are affected, answer for the worse one. Reply with a number. You can also reply BACK, SKIP or LATER.

1/13 Over the past 4 weeks, how much tightness have you noticed in the skin of your leg?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,3,'sent','2027-10-29 15:05:38.000000',NULL,'2027-10-30 15:05:38.000000',1,'2027-10-29 15:05:38.000000','sandbox-dde069a6fab848ab91b62a12ebec4122',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(213,'sms',15,NULL,14,17,3,NULL,NULL,'reply',0,NULL,'2/13 And just above the ankle: how much tightness in the skin there?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:05:40.000000',NULL,'2027-10-30 15:05:40.000000',1,'2027-10-29 15:05:40.000000','sandbox-d98513b0a4994610b38b3b59e706448b',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(214,'sms',15,NULL,14,17,4,NULL,NULL,'reply',0,NULL,'3/13 How much heaviness have you noticed in your leg?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:05:42.000000',NULL,'2027-10-30 15:05:42.000000',1,'2027-10-29 15:05:42.000000','sandbox-c77b522b2326481b9fcdfa0000410f17',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(215,'sms',15,NULL,14,17,5,NULL,NULL,'reply',0,NULL,'4/13 How much has your leg troubled you with pain, or been uncomfortable?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:05:44.000000',NULL,'2027-10-30 15:05:44.000000',1,'2027-10-29 15:05:44.000000','sandbox-c9c57b21aac449bbba27fe609d713868',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(216,'sms',15,NULL,14,17,6,NULL,NULL,'reply',0,NULL,'5/13 How much slimmer is your leg when you first get up than later in the day?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:05:46.000000',NULL,'2027-10-30 15:05:46.000000',1,'2027-10-29 15:05:46.000000','sandbox-a9cd66db7f6149388f173a0b0e7b2433',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(217,'sms',15,NULL,14,17,7,NULL,NULL,'reply',0,NULL,'6/13 Over the past 4 weeks, how much has your foot been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:05:48.000000',NULL,'2027-10-30 15:05:48.000000',1,'2027-10-29 15:05:48.000000','sandbox-48f67400fdd64094a612cbb951d89c9f',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(218,'sms',15,NULL,14,17,8,NULL,NULL,'reply',0,NULL,'7/13 How much has your ankle been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:05:50.000000',NULL,'2027-10-30 15:05:50.000000',1,'2027-10-29 15:05:50.000000','sandbox-03fbba32dc334c549b304cd3795f9172',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(219,'sms',15,NULL,14,17,9,NULL,NULL,'reply',0,NULL,'8/13 How much has your lower leg or knee been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:05:52.000000',NULL,'2027-10-30 15:05:52.000000',1,'2027-10-29 15:05:52.000000','sandbox-97771a1e79a34d588943817e8236ba2b',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(220,'sms',15,NULL,14,17,10,NULL,NULL,'reply',0,NULL,'9/13 How much has your thigh (upper leg) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:05:54.000000',NULL,'2027-10-30 15:05:54.000000',1,'2027-10-29 15:05:54.000000','sandbox-d8dce6f025db4aa8be50aae9ac66fa2a',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(221,'sms',15,NULL,14,17,11,NULL,NULL,'reply',0,NULL,'10/13 Over the past 4 weeks, how much have your buttocks been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:05:56.000000',NULL,'2027-10-30 15:05:56.000000',1,'2027-10-29 15:05:56.000000','sandbox-ff446155e4384c1a94a44c669f7a063b',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(222,'sms',15,NULL,14,17,12,NULL,NULL,'reply',0,NULL,'11/13 How much has your hip been swollen, between waist and thigh?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:05:58.000000',NULL,'2027-10-30 15:05:58.000000',1,'2027-10-29 15:05:58.000000','sandbox-65aa4c3e1c9c4f4299e9fe128d299669',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(223,'sms',15,NULL,14,17,13,NULL,NULL,'reply',0,NULL,'12/13 How much has the lowest part of your belly been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:06:00.000000',NULL,'2027-10-30 15:06:00.000000',1,'2027-10-29 15:06:00.000000','sandbox-89cc98fbf9b0437cb6349808fdafcf65',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(224,'sms',15,NULL,14,17,14,NULL,NULL,'reply',0,NULL,'13/13 How much has your genital area (private parts) been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:06:02.000000',NULL,'2027-10-30 15:06:02.000000',1,'2027-10-29 15:06:02.000000','sandbox-4773b50f3b124f66b5da1788e89f635d',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(225,'hl7',NULL,NULL,14,NULL,NULL,NULL,NULL,'result',1,NULL,'MSH|^~\&|LIMBCHECK||||20271029110604-0400||ORU^R01^ORU_R01|CA0F7EB48E98060919EC|P|2.5.1||||||UNICODE UTF-8'||char(13)||'PID|1||snoozed^^^^MR||On Holiday'||char(13)||'OBR|1||16-1824822364^LIMBCHECK|lel^Lower-extremity lymphedema screen^L|||20271029110604-0400|||||||||||||||20271029110604-0400|||F'||char(13)||'NTE|1|L|Positive screen.'||char(13)||'NTE|2|L|Unvalidated wording: these are not the instrument''s official questions.'||char(13)||'NTE|3|L|Answered by text message.'||char(13)||'NTE|4|L|Reported by the patient. A screening result, not a diagnosis.'||char(13)||'OBX|1|NM|lel.total^Lower-extremity lymphedema screen: Total^L||9|||A|||F|||20271029110604-0400'||char(13)||'NTE|1|L|Range 0 to 52; higher is worse. Positive at 6.5 or more (local cut-off).'||char(13)||'',NULL,0,'sent','2027-10-29 15:06:04.000000',NULL,NULL,1,'2027-10-29 15:06:04.000000','sandbox-32c7db5f68114b2bba5855698719360d',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(226,'email',NULL,'lee@clinic.example',14,NULL,NULL,8,NULL,'alert',0,NULL,NULL,NULL,0,'sent','2027-10-29 15:06:04.000000',NULL,NULL,1,'2027-10-29 15:06:04.000000','sandbox-59025ac5cb63462ea7ae4680d9d1a3a7',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(227,'sms',15,NULL,14,NULL,NULL,NULL,NULL,'reply',0,NULL,'That is all for today. To fix your last answer, reply BACK.',NULL,1,'sent','2027-10-29 15:06:04.000000',NULL,'2027-10-30 15:06:04.000000',1,'2027-10-29 15:06:04.000000','sandbox-f8b834b9288b48fb981b700d9ac57d01',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(228,'sms',16,NULL,15,18,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Has, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-10-29 15:06:04.000000',NULL,NULL,1,'2027-10-29 15:06:04.000000','sandbox-d50364b02c8d4febaa5c8abae07dbead',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(229,'email',NULL,'colleague@clinic.example',NULL,NULL,NULL,NULL,NULL,'notice',1,NULL,NULL,NULL,0,'sent','2027-10-29 15:06:04.000000',NULL,NULL,1,'2027-10-29 15:07:04.000000','sandbox-8abd16d5ae7441abbc218b3d9ecb6792',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(230,'sms',17,NULL,16,19,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Taps, it is time for your check-in: 13 short questions, about 5 minutes. Tap this private link to start:
http://localhost:8000/s/**********************
Or reply TEXT to answer by text, LATER for tomorrow, or STOP to opt out.',NULL,2,'sent','2027-10-29 15:07:04.000000',NULL,NULL,1,'2027-10-29 15:07:04.000000','sandbox-8702160d62e04a5fb9915aa4b11180d1',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(231,'sms',18,NULL,17,20,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Cannot, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-10-29 15:07:04.000000',NULL,NULL,1,'2027-10-29 15:07:04.000000','sandbox-387cbeb289d14ff9bfbe67d7f3660e86',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(232,'sms',18,NULL,17,20,2,NULL,NULL,'reply',0,NULL,'These questions are about your lower body. Think of a usual day in the past 4 weeks. If both sides are affected, answer for the worse one. Reply with a number. You can also reply BACK, SKIP or LATER.

1/13 Over the past 4 weeks, how much tightness have you noticed in the skin of your leg?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,3,'sent','2027-10-29 15:07:06.000000',NULL,'2027-10-30 15:07:06.000000',1,'2027-10-29 15:07:06.000000','sandbox-54cf6c5cea22494f98cad90e5df563d6',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(233,'sms',18,NULL,17,20,3,NULL,NULL,'reply',0,NULL,'2/13 And just above the ankle: how much tightness in the skin there?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:07:08.000000',NULL,'2027-10-30 15:07:08.000000',1,'2027-10-29 15:07:08.000000','sandbox-483482545a424b3f88a0f2b7c27ec910',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(234,'sms',18,NULL,17,20,4,NULL,NULL,'reply',0,NULL,'3/13 How much heaviness have you noticed in your leg?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:07:10.000000',NULL,'2027-10-30 15:07:10.000000',1,'2027-10-29 15:07:10.000000','sandbox-b3e2b58d9f434594a2b54a33f907e24e',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(235,'sms',18,NULL,17,20,5,NULL,NULL,'reply',0,NULL,'4/13 How much has your leg troubled you with pain, or been uncomfortable?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:07:12.000000',NULL,'2027-10-30 15:07:12.000000',1,'2027-10-29 15:07:12.000000','sandbox-ad472a4278c049bfbce74285abc267ae',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(236,'sms',18,NULL,17,20,6,NULL,NULL,'reply',0,NULL,'5/13 How much slimmer is your leg when you first get up than later in the day?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:07:14.000000',NULL,'2027-10-30 15:07:14.000000',1,'2027-10-29 15:07:14.000000','sandbox-1fca91b1871744cabb130c35b7b6433f',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(237,'sms',18,NULL,17,20,7,NULL,NULL,'reply',0,NULL,'6/13 Over the past 4 weeks, how much has your foot been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:07:16.000000',NULL,'2027-10-30 15:07:16.000000',1,'2027-10-29 15:07:16.000000','sandbox-0b3a157b77d645aa9302e26bf340e1f1',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(238,'sms',18,NULL,17,20,8,NULL,NULL,'reply',0,NULL,'7/13 How much has your ankle been swollen?
0 Not at all
1 A little bit
2 Somewhat
3 Quite a bit
4 Very much',NULL,1,'sent','2027-10-29 15:07:18.000000',NULL,'2027-10-30 15:07:18.000000',1,'2027-10-29 15:07:18.000000','sandbox-a2177f6ff94b4447830ae7f03b1de27e',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(239,'sms',18,NULL,17,NULL,NULL,NULL,NULL,'reply',0,NULL,'Start again and erase your answers so far (6)? Reply RESTART to do that, or NO to carry on.',NULL,1,'sent','2027-10-29 15:07:20.000000',NULL,'2027-10-30 15:07:20.000000',1,'2027-10-29 15:07:20.000000','sandbox-a13bb184503e49f5a3e432af0522ffa3',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(240,'sms',19,NULL,18,21,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Needs, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'sent','2027-10-29 15:07:20.000000',NULL,NULL,1,'2027-10-29 15:07:20.000000','sandbox-27123d4bfd8d4e738aa7a16de73a5a60',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(241,'sms',19,NULL,18,21,1,NULL,NULL,'reply',0,NULL,'We have passed your message to the clinic. Texts are not watched live: if it cannot wait, call 202-555-0100, or 911 in an emergency. If this is new or getting worse, please call 202-555-0100 today.

Riverside Clinic: Hello Needs, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,3,'sent','2027-10-29 15:07:22.000000',NULL,'2027-10-30 15:07:22.000000',1,'2027-10-29 15:07:22.000000','sandbox-e60a3ff1e59a439380efc689cfd78e86',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(242,'email',NULL,'lee@clinic.example',NULL,NULL,NULL,NULL,NULL,'inbox',1,NULL,NULL,NULL,0,'sent','2027-10-29 15:07:22.000000',NULL,NULL,1,'2027-10-29 15:07:22.000000','sandbox-e9054ae24c324ace8815294f20050f4f',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(243,'sms',20,NULL,19,22,1,NULL,NULL,'invitation',2,NULL,'Riverside Clinic: Hello Not, it is time for your check-in: 13 short questions, about 5 minutes. Reply 1 to start, LATER for tomorrow, or STOP to opt out.',NULL,1,'queued','2027-10-29 15:07:22.000000','2027-10-29 15:07:22.000000',NULL,0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "messages" VALUES(244,'email',NULL,'kim@clinic.example',NULL,NULL,NULL,3,NULL,'escalation',0,NULL,NULL,NULL,0,'sent','2027-10-29 16:07:22.000000',NULL,NULL,1,'2027-10-29 16:07:22.000000','sandbox-9f8ee5617f3644dd9237ba06ab0abf54',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(245,'email',NULL,'lee@clinic.example',NULL,NULL,NULL,NULL,NULL,'inbox',1,NULL,NULL,NULL,0,'sent','2027-10-29 16:07:22.000000',NULL,NULL,1,'2027-10-29 16:07:22.000000','sandbox-67ecbea0225c4beb9ef9b57c1825ffa1',NULL,NULL,NULL);
INSERT INTO "messages" VALUES(246,'email',NULL,'lee@clinic.example',NULL,NULL,NULL,NULL,NULL,'notice',1,NULL,NULL,NULL,0,'sent','2027-10-29 16:07:22.000000',NULL,NULL,1,'2027-10-29 16:07:22.000000','sandbox-c3ded11d874644cf9f73d48e4baf226e',NULL,NULL,NULL);
CREATE TABLE missed_cycles (
	id INTEGER NOT NULL, 
	patient_id INTEGER NOT NULL, 
	instrument TEXT NOT NULL, 
	due_on DATE NOT NULL, 
	reason TEXT NOT NULL, 
	CONSTRAINT pk_missed_cycles PRIMARY KEY (id), 
	CONSTRAINT fk_missed_cycles_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "missed_cycles" VALUES(1,1,'lel','2027-04-04','opted_out');
INSERT INTO "missed_cycles" VALUES(2,2,'lel','2027-01-04','no_consent');
INSERT INTO "missed_cycles" VALUES(3,2,'lel','2027-04-04','no_consent');
INSERT INTO "missed_cycles" VALUES(4,1,'lel','2027-07-03','opted_out');
INSERT INTO "missed_cycles" VALUES(5,2,'lel','2027-07-03','no_consent');
CREATE TABLE notes (
	id INTEGER NOT NULL, 
	patient_id INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	author TEXT NOT NULL, 
	CONSTRAINT pk_notes PRIMARY KEY (id), 
	CONSTRAINT fk_notes_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE
);
INSERT INTO "notes" VALUES(1,5,'Zoë O''Neill','2027-10-29 15:03:00.000000','a coordinator');
CREATE TABLE notices (
	"key" TEXT NOT NULL, 
	text TEXT NOT NULL, 
	raised_at DATETIME NOT NULL, 
	until DATETIME NOT NULL, 
	CONSTRAINT pk_notices PRIMARY KEY ("key")
);
INSERT INTO "notices" VALUES('hl7:refused:2027-10-29','The hospital refused a result (AE), so it is not in the chart. An admin can see why, and send it again, under Settings, Hospital.','2027-10-29 15:03:00.000000','2028-10-28 15:03:00.000000');
INSERT INTO "notices" VALUES('sms:off','Messages are waiting because the sms channel is not set up.','2027-10-29 16:07:22.000000','2027-10-29 16:09:22.000000');
CREATE TABLE own_instruments (
	"key" TEXT NOT NULL, 
	source TEXT NOT NULL, 
	added_at DATETIME NOT NULL, 
	CONSTRAINT pk_own_instruments PRIMARY KEY ("key")
);
INSERT INTO "own_instruments" VALUES('sleeve-comfort','# An invented questionnaire that shows the format. Add it with: limbcheck instruments add FILE
key = "sleeve-comfort"
name = "Sleeve comfort"
owner = "An example clinic"
recall_days = 7

answers = { low = 0, high = 3 }
items = [
    "Slipping",
    "Sore skin",
    { topic = "Worn all day", higher_is_better = true, optional = true },
]

[[scales]]
key = "total"
name = "Trouble with the sleeve"
method = "sum"
higher_is_better = false
cutoff = 4
worsening = 3

[wording.en]
instructions = "These questions are about your compression sleeve in the past week."
labels = { 0 = "Never", 1 = "Some days", 2 = "Most days", 3 = "Every day" }
questions = [
    "How often did your sleeve slip down?",
    "How often did it leave your skin sore?",
    "How often could you wear it all day?",
]
','2026-12-21 09:52:07.895412');
CREATE TABLE patients (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	record_id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	name_key TEXT NOT NULL, 
	birth_date DATE, 
	timezone TEXT NOT NULL, 
	language TEXT NOT NULL, 
	channel TEXT NOT NULL, 
	contact_id INTEGER, 
	link_digest TEXT, 
	link_expires_at DATETIME, 
	status VARCHAR(32) NOT NULL, 
	consent VARCHAR(32) NOT NULL, 
	created_at DATETIME NOT NULL, given_name TEXT, family_name TEXT, cancer TEXT, site TEXT, surgery_date DATE, paused_until DATE, affected_side VARCHAR(32), known_lymphedema BOOLEAN, nurse_id INTEGER CONSTRAINT fk_patients_nurse_id REFERENCES staff (id), answer_by VARCHAR(32) DEFAULT 'text' NOT NULL, 
	CONSTRAINT fk_patients_contact_id FOREIGN KEY(contact_id) REFERENCES contacts (id), 
	CONSTRAINT uq_patients_link_digest UNIQUE (link_digest), 
	CONSTRAINT uq_patients_record_id UNIQUE (record_id)
);
INSERT INTO "patients" VALUES(1,'stopped','Opted Out','opted out',NULL,'America/New_York','en','sms',1,NULL,NULL,'active','given','2027-01-04 15:00:00.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(2,'declined','Says No','says no',NULL,'America/New_York','en','sms',2,NULL,NULL,'active','declined','2027-01-04 15:00:02.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(3,'silent','Never Answers','never answers',NULL,'America/New_York','en','sms',3,NULL,NULL,'active','given','2027-07-23 15:00:04.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(4,'watched','Slightly Worse','slightly worse',NULL,'America/New_York','en','sms',4,NULL,NULL,'active','given','2027-07-31 15:00:04.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(5,'Zoë O''Neill','Zoë O''Neill','zoe o''neill',NULL,'America/New_York','en','sms',5,NULL,NULL,'active','given','2027-07-31 15:01:00.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(6,'unlinked','Zoë O''Neill','zoe o''neill',NULL,'America/New_York','en','telegram',NULL,NULL,NULL,'active','needed','2027-10-29 15:03:00.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(7,'held','Wrong Number','wrong number',NULL,'America/New_York','en','sms',8,NULL,NULL,'active','given','2027-10-29 15:03:56.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(8,'es','Rosa Muñoz','rosa munoz','1951-03-09','America/New_York','es','sms',9,NULL,NULL,'active','given','2027-10-29 15:03:58.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(9,'amended','Changes Her Mind','changes her mind',NULL,'America/New_York','en','sms',10,NULL,NULL,'active','given','2027-10-29 15:04:28.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(10,'halfway','Half Way','half way',NULL,'America/New_York','en','telegram',11,NULL,NULL,'active','given','2027-10-29 15:05:00.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(11,'shared','Same Phone','same phone',NULL,'America/New_York','en','sms',9,NULL,NULL,'active','given','2027-10-29 15:05:08.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(13,'on-file','On File','on file','1956-03-27','America/New_York','en','sms',14,NULL,NULL,'active','given','2027-10-29 15:05:36.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(14,'snoozed','On Holiday','on holiday',NULL,'America/New_York','en','sms',15,NULL,NULL,'active','given','2027-10-29 15:05:36.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(15,'covered','Has A Nurse','has a nurse',NULL,'America/New_York','en','sms',16,NULL,NULL,'active','given','2027-10-29 15:06:04.000000',NULL,NULL,'Endometrial','St Mary''s & North','2026-09-24',NULL,'left',0,2,'text');
INSERT INTO "patients" VALUES(16,'link','Taps A Link','taps a link',NULL,'America/New_York','en','sms',17,NULL,NULL,'active','given','2027-10-29 15:07:04.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'link');
INSERT INTO "patients" VALUES(17,'undecided','Cannot Decide','cannot decide',NULL,'America/New_York','en','sms',18,NULL,NULL,'active','given','2027-10-29 15:07:04.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(18,'priority','Needs A Word','needs a word',NULL,'America/New_York','en','sms',19,NULL,NULL,'active','given','2027-10-29 15:07:20.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
INSERT INTO "patients" VALUES(19,'queued','Not Yet Texted','not yet texted',NULL,'America/New_York','en','sms',20,NULL,NULL,'active','given','2027-10-29 15:07:22.000000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'text');
CREATE TABLE preferences (
	"key" TEXT NOT NULL, 
	value JSON NOT NULL, 
	CONSTRAINT pk_preferences PRIMARY KEY ("key")
);
INSERT INTO "preferences" VALUES('thresholds:sleeve-comfort','{}');
INSERT INTO "preferences" VALUES('thresholds:lel','{"total": {"cutoff": 6.5}}');
INSERT INTO "preferences" VALUES('rule:ull27','"confirm"');
INSERT INTO "preferences" VALUES('alert_to','["lee@clinic.example"]');
INSERT INTO "preferences" VALUES('escalate_to','["kim@clinic.example"]');
INSERT INTO "preferences" VALUES('texts:en','{"closing": "That is all for today."}');
CREATE TABLE receipts (
	channel TEXT NOT NULL, 
	provider_id TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	CONSTRAINT pk_receipts PRIMARY KEY (channel, provider_id)
)
 WITHOUT ROWID

;
INSERT INTO "receipts" VALUES('sms','00f34d79bc3b4ec89441f9db41854494','2027-10-29 15:05:24.000000');
INSERT INTO "receipts" VALUES('sms','0245f24604754e3b8c966968302e7d9b','2027-10-29 15:04:02.000000');
INSERT INTO "receipts" VALUES('sms','03376567d16d48a0926eacde7034de7a','2027-10-29 15:03:08.000000');
INSERT INTO "receipts" VALUES('sms','039864e7007c4f20a17cbfead556a784','2027-07-31 15:01:02.000000');
INSERT INTO "receipts" VALUES('sms','044955fed3264fad87bf9fb8d1085bb0','2027-10-29 15:03:04.000000');
INSERT INTO "receipts" VALUES('sms','04a69eaa686f46a8befc04a3cc9121c4','2027-10-29 15:02:10.000000');
INSERT INTO "receipts" VALUES('sms','0509b205ac514c758ef95c76a51ee79a','2027-10-29 15:01:38.000000');
INSERT INTO "receipts" VALUES('sms','05fddb59b1584edcbf2f5496f976af3c','2027-10-29 15:02:52.000000');
INSERT INTO "receipts" VALUES('sms','064dfb000975444fafff278c3b23f5df','2027-10-29 15:05:42.000000');
INSERT INTO "receipts" VALUES('sms','06ade97608b74c8c8cab1f7736235cf1','2027-10-29 15:04:26.000000');
INSERT INTO "receipts" VALUES('sms','07ed4aeba026454c9f08c16c9287c83e','2027-10-29 15:04:46.000000');
INSERT INTO "receipts" VALUES('sms','0b2989db6f9149bbb1e308820e528c00','2027-07-31 15:00:16.000000');
INSERT INTO "receipts" VALUES('sms','1031aebb20e844559ee1cbfd3f7ed390','2027-07-31 15:00:44.000000');
INSERT INTO "receipts" VALUES('sms','14e55a801c1d42e496f9c19b9e09ad7f','2027-10-29 15:01:42.000000');
INSERT INTO "receipts" VALUES('sms','169719dfcb5f4232b93bddc82d98eb37','2027-10-29 15:05:48.000000');
INSERT INTO "receipts" VALUES('sms','17cb07253bd14a0dbfad2b084fe89ac8','2027-10-29 15:04:38.000000');
INSERT INTO "receipts" VALUES('sms','18324eea1a8a4c8cae6f9c1f3561f64a','2027-07-31 15:00:50.000000');
INSERT INTO "receipts" VALUES('sms','187683d369ee4cd084c0536b025ed3b8','2027-10-29 15:03:00.000000');
INSERT INTO "receipts" VALUES('sms','1974bd6695d24d14b8392fd73fdb3f6a','2027-10-29 15:04:30.000000');
INSERT INTO "receipts" VALUES('sms','21ab42866b1f4978b1c55a95da9041e5','2027-10-29 15:04:08.000000');
INSERT INTO "receipts" VALUES('sms','2270f2795a314d3faf0c2eef709bac3b','2027-07-31 15:01:00.000000');
INSERT INTO "receipts" VALUES('sms','22c8e7dd84a2494c843b5aeb74f544be','2027-10-29 15:02:58.000000');
INSERT INTO "receipts" VALUES('sms','268255710eb04cecb48f2ebd9a9166df','2027-10-29 15:03:16.000000');
INSERT INTO "receipts" VALUES('sms','2688f364218c418f9db92a6e4e5fcade','2027-07-31 15:00:18.000000');
INSERT INTO "receipts" VALUES('sms','279021a1a91245639bbb838b4ef70c0f','2027-10-29 15:04:52.000000');
INSERT INTO "receipts" VALUES('sms','2c895e5bea71454ebb93ceb83c5fca9d','2027-07-31 15:00:12.000000');
INSERT INTO "receipts" VALUES('sms','2cbde5befd3f4ba7b7e7fbc9c0dbedea','2027-10-29 15:05:16.000000');
INSERT INTO "receipts" VALUES('sms','2e2d4d29ea5c4c64a3c86abc4d078c2b','2027-10-29 15:03:02.000000');
INSERT INTO "receipts" VALUES('sms','2ec795177f894f3eb207f6bfe6b9e4de','2027-01-04 15:00:02.000000');
INSERT INTO "receipts" VALUES('sms','309e847845234a94a31f196e3b4c9d0d','2027-10-29 15:01:36.000000');
INSERT INTO "receipts" VALUES('sms','31322c5e6274493382b7b38942eaba4c','2027-07-31 15:00:36.000000');
INSERT INTO "receipts" VALUES('sms','3369193b073c4892a0e2289eb3d3e2df','2027-10-29 15:03:26.000000');
INSERT INTO "receipts" VALUES('sms','33cdc96914aa42a6ae725cda3e8db580','2027-10-29 15:04:22.000000');
INSERT INTO "receipts" VALUES('sms','34591ba30f0e41a7a83123c7e0a3fdad','2027-10-29 15:04:44.000000');
INSERT INTO "receipts" VALUES('sms','3528168c78a249acaba00380c7bbe083','2027-07-31 15:01:12.000000');
INSERT INTO "receipts" VALUES('sms','379a31a31c494aa394bc3c595c04c8f0','2027-10-29 15:05:38.000000');
INSERT INTO "receipts" VALUES('sms','386da945ddb34409b76f55b303f19d05','2027-07-31 15:00:20.000000');
INSERT INTO "receipts" VALUES('sms','3ad9cf82345d4712abacda37c38d18d9','2027-10-29 15:02:50.000000');
INSERT INTO "receipts" VALUES('sms','3c1f35a73d7245bf9d1f227d0fbb1204','2027-10-29 15:04:24.000000');
INSERT INTO "receipts" VALUES('sms','3ca752f3f0e64b51b5c11dc25b197edf','2027-07-31 15:00:58.000000');
INSERT INTO "receipts" VALUES('sms','412dda5e24d347cb9e54a68482e8549e','2027-10-29 15:01:46.000000');
INSERT INTO "receipts" VALUES('sms','415d551aad954b2d9bbf231c7f6f018f','2027-10-29 15:02:40.000000');
INSERT INTO "receipts" VALUES('sms','416960a3b7a844b08deced2173fd9dc3','2027-07-31 15:00:52.000000');
INSERT INTO "receipts" VALUES('sms','443914a022ca4fa689e43723593e7989','2027-10-29 15:05:50.000000');
INSERT INTO "receipts" VALUES('sms','45b82c2b98814e3fac987848d4f2727c','2027-10-29 15:04:34.000000');
INSERT INTO "receipts" VALUES('sms','45e431e011db4143b0841fcce1d5f093','2027-07-31 15:00:42.000000');
INSERT INTO "receipts" VALUES('sms','49e3b35973104949b9bfc015e6142468','2027-10-29 15:04:28.000000');
INSERT INTO "receipts" VALUES('sms','4a21ebe57d1f46809bb7d96b75536e9e','2027-10-29 15:03:54.000000');
INSERT INTO "receipts" VALUES('sms','4a98d72f1b6641ffbe5b5c69094b3417','2027-10-29 15:07:18.000000');
INSERT INTO "receipts" VALUES('sms','4c4bf25bf2484587b9e57a423c9267ff','2027-10-29 15:02:54.000000');
INSERT INTO "receipts" VALUES('sms','4cfb678f36244ad2ae7075f7659fc26e','2027-10-29 15:03:50.000000');
INSERT INTO "receipts" VALUES('sms','4e1eb86119724b1fb8f570831fffdafd','2027-10-29 15:02:04.000000');
INSERT INTO "receipts" VALUES('sms','4fe1dd10dfa14fa09e01be94da8c4aec','2027-07-31 15:01:24.000000');
INSERT INTO "receipts" VALUES('sms','51f8dcdae5204600bb7b0c942e96290c','2027-10-29 15:05:18.000000');
INSERT INTO "receipts" VALUES('sms','53af7b65b9844e3d923b209efe06aa6a','2027-10-29 15:03:32.000000');
INSERT INTO "receipts" VALUES('sms','548d53b08546412da611f56255a50c74','2027-10-29 15:02:32.000000');
INSERT INTO "receipts" VALUES('sms','563ea93ad31b46f5aa9fe158efd857e5','2027-10-29 15:03:56.000000');
INSERT INTO "receipts" VALUES('sms','5864f0f461f04699ae40ef94467d60c6','2027-10-29 15:01:34.000000');
INSERT INTO "receipts" VALUES('sms','59f569e026f849749d2a249c6bb966fc','2027-10-29 15:05:22.000000');
INSERT INTO "receipts" VALUES('sms','5a08f7173edc4ceb82d9ef6b36990afb','2027-10-29 15:02:20.000000');
INSERT INTO "receipts" VALUES('sms','5a54ffca52314f07a17490bd9c52f7bd','2027-10-29 15:06:00.000000');
INSERT INTO "receipts" VALUES('sms','5aa2ef0d7427405691039fdc52e2f440','2027-10-29 15:07:06.000000');
INSERT INTO "receipts" VALUES('sms','5c9114932dae4b42b173d93674fbb43c','2027-10-29 15:05:30.000000');
INSERT INTO "receipts" VALUES('sms','5fcbf92a4b374cbabe4c5dfc039e9c11','2027-10-29 15:05:28.000000');
INSERT INTO "receipts" VALUES('sms','60e0e656671d4ab1a6ca4b4ad631ebbe','2027-10-29 15:02:02.000000');
INSERT INTO "receipts" VALUES('sms','61cb086fe3b74ffeae5f3fe8a1da43b9','2027-10-29 15:03:10.000000');
INSERT INTO "receipts" VALUES('sms','62ac3669d74644fca7a478647b0ebfb8','2027-10-29 15:04:40.000000');
INSERT INTO "receipts" VALUES('sms','62b93b1cdb5c475aab054f1f39bd8b3c','2027-10-29 15:02:08.000000');
INSERT INTO "receipts" VALUES('sms','62bc95318d554b288690714049c7b7cf','2027-07-31 15:00:06.000000');
INSERT INTO "receipts" VALUES('sms','63118d37d10a4824908ee7a125241072','2027-10-29 15:03:20.000000');
INSERT INTO "receipts" VALUES('sms','642026a413c04981aaf9d16d322872c5','2027-10-29 15:04:06.000000');
INSERT INTO "receipts" VALUES('sms','648af8ef5925401182236241377e42b5','2027-10-29 15:02:46.000000');
INSERT INTO "receipts" VALUES('sms','6a2567f177c34ccc8d9609c97d986976','2027-10-29 15:05:34.000000');
INSERT INTO "receipts" VALUES('sms','6b2922ae24e64db5b7ecf80ebe45f3b3','2027-10-29 15:03:40.000000');
INSERT INTO "receipts" VALUES('sms','6e2679e75d444dcb905a5f688a229d49','2027-10-29 15:01:32.000000');
INSERT INTO "receipts" VALUES('sms','6e577a61235647d7a65d51cd1245c349','2027-10-29 15:04:42.000000');
INSERT INTO "receipts" VALUES('sms','70b770d1baa54df08c84f461888ceeb2','2027-10-29 15:05:32.000000');
INSERT INTO "receipts" VALUES('sms','71e762a941d645b89360258943f331b3','2027-10-29 15:04:48.000000');
INSERT INTO "receipts" VALUES('sms','73a3f7efc7fc444288383b150ae41bb0','2027-10-29 15:06:04.000000');
INSERT INTO "receipts" VALUES('sms','73d981fa1b9546ddb00c4e63925f2946','2027-07-31 15:01:20.000000');
INSERT INTO "receipts" VALUES('sms','74b0252bb36e4bc1a83d9dcb27c7fa5b','2027-10-29 15:03:46.000000');
INSERT INTO "receipts" VALUES('sms','7541a17db4774d048745be012dc07df2','2027-10-29 15:03:42.000000');
INSERT INTO "receipts" VALUES('sms','7620919b0bdc47abb06c910ffed5d818','2027-10-29 15:05:56.000000');
INSERT INTO "receipts" VALUES('sms','76493c66edc24546b9b2cc9bf3ca00a5','2027-07-31 15:00:08.000000');
INSERT INTO "receipts" VALUES('sms','78a58d994d544d6db412fa1a94eaee8f','2027-07-31 15:01:26.000000');
INSERT INTO "receipts" VALUES('sms','78ed23070bdb4239a7eec4ef52ed1c8c','2027-10-29 15:05:44.000000');
INSERT INTO "receipts" VALUES('sms','79a4597482c347e393ba794af41248e9','2027-10-29 15:04:18.000000');
INSERT INTO "receipts" VALUES('sms','7d5a581ff1df4d82b677c349c7760115','2027-10-29 15:02:18.000000');
INSERT INTO "receipts" VALUES('sms','7f1a0d4ec23444c69dc05d1141c66f1d','2027-10-29 15:05:26.000000');
INSERT INTO "receipts" VALUES('sms','811b3726f272492d981b86f83c8f7c3e','2027-10-29 15:04:00.000000');
INSERT INTO "receipts" VALUES('sms','82e2cb33db024a2bba04ed592ecfc212','2027-10-29 15:03:48.000000');
INSERT INTO "receipts" VALUES('sms','84b77cff1bba4c19a27dca8ff728c9cb','2027-10-29 15:04:56.000000');
INSERT INTO "receipts" VALUES('sms','8623c238f7c34c418d4f25126ad4dbc0','2027-10-29 15:07:08.000000');
INSERT INTO "receipts" VALUES('sms','879c079ec79249c4a47d15940044f7f3','2027-10-29 15:01:44.000000');
INSERT INTO "receipts" VALUES('sms','89eea63427164325821939c6d506f81c','2027-10-29 15:05:54.000000');
INSERT INTO "receipts" VALUES('sms','8c6679118c084ec39c537964f56c2148','2027-07-31 15:01:16.000000');
INSERT INTO "receipts" VALUES('sms','8c8d6f2e2a5c4622a43de0d0b6b2e267','2027-07-31 15:00:30.000000');
INSERT INTO "receipts" VALUES('sms','8e539cae429d42dd91a1b7866b505515','2027-10-29 15:05:46.000000');
INSERT INTO "receipts" VALUES('sms','8e8af891c253411797c35554fe7c40d3','2027-10-29 15:03:44.000000');
INSERT INTO "receipts" VALUES('sms','90b23619465c4b1b8424328f9c3ccf50','2027-10-29 15:02:30.000000');
INSERT INTO "receipts" VALUES('sms','91fe3420af00440381a23d289b887491','2027-10-29 15:02:00.000000');
INSERT INTO "receipts" VALUES('sms','92c638eb5c51491e9512a869a7ff8fab','2027-07-31 15:00:26.000000');
INSERT INTO "receipts" VALUES('sms','937c5dd61114422f80049afb8522bd24','2027-10-29 15:01:40.000000');
INSERT INTO "receipts" VALUES('sms','941bdac54ad74528a275a95b788d725e','2027-10-29 15:02:36.000000');
INSERT INTO "receipts" VALUES('sms','9443d3673f864ad4a73b6fe481fac86d','2027-10-29 15:02:56.000000');
INSERT INTO "receipts" VALUES('sms','94a0ce2c15b641e1ab48d49ca2dedad3','2027-07-31 15:00:22.000000');
INSERT INTO "receipts" VALUES('sms','94f77a6068e145929b3e7c260bb3c9f7','2027-10-29 15:03:12.000000');
INSERT INTO "receipts" VALUES('sms','96734f1f02af4cabbf2ac41f0a244dca','2027-10-29 15:05:36.000000');
INSERT INTO "receipts" VALUES('sms','970963ed159c4991825b6d8a6be6ab4a','2027-10-29 15:03:52.000000');
INSERT INTO "receipts" VALUES('sms','975743ebf31a484d86129969a1281b86','2027-10-29 15:02:06.000000');
INSERT INTO "receipts" VALUES('sms','97fd0227371e4996ba4737273dff14e0','2027-10-29 15:03:18.000000');
INSERT INTO "receipts" VALUES('sms','9813f00030764a8392f2068928325617','2027-10-29 15:01:50.000000');
INSERT INTO "receipts" VALUES('sms','988e3db636e34dd785399f4e82850b33','2027-10-29 15:02:48.000000');
INSERT INTO "receipts" VALUES('sms','990272d1d2f24430b6c09cc73bdd9e8f','2027-10-29 15:01:58.000000');
INSERT INTO "receipts" VALUES('sms','9bf68aea591745a8b4bc8f9a39edeef9','2027-10-29 15:02:16.000000');
INSERT INTO "receipts" VALUES('sms','9c3ab7aa3de046658975bc032c56a14f','2027-07-31 15:01:14.000000');
INSERT INTO "receipts" VALUES('sms','9f1d5e43645540a497bf5cf97998ab9f','2027-10-29 15:04:14.000000');
INSERT INTO "receipts" VALUES('sms','a0478db2f95243a3bb6c32dc22bf09e8','2027-07-31 15:00:38.000000');
INSERT INTO "receipts" VALUES('sms','a0938dae08d44b4a921d3749e8796c8b','2027-10-29 15:04:16.000000');
INSERT INTO "receipts" VALUES('sms','a096597207b44cd5bd2ef31012ff3893','2027-07-31 15:01:22.000000');
INSERT INTO "receipts" VALUES('sms','a387706d6fae4b7b914986fc87b8b8f8','2027-10-29 15:04:50.000000');
INSERT INTO "receipts" VALUES('sms','a41430ed7b444812ad8ec9ddb6bd7cb4','2027-07-31 15:00:14.000000');
INSERT INTO "receipts" VALUES('sms','a82746ec652b4702b822cc4b261e1547','2027-10-29 15:01:30.000000');
INSERT INTO "receipts" VALUES('sms','a8353bd6d95d40298380e1fa25ddb0b6','2027-10-29 15:02:42.000000');
INSERT INTO "receipts" VALUES('sms','a8cf64ca44bf454c8b7a3a1213519429','2027-10-29 15:02:14.000000');
INSERT INTO "receipts" VALUES('sms','a8feb9de6a8b4bc08d5282c08b41aeb4','2027-10-29 15:02:12.000000');
INSERT INTO "receipts" VALUES('sms','aa544c8155c245b0b7253b879b9f7ee9','2027-10-29 15:02:26.000000');
INSERT INTO "receipts" VALUES('sms','aa943c8d19d0463eb7e6a4868769369a','2027-10-29 15:05:20.000000');
INSERT INTO "receipts" VALUES('sms','aaed7f388d284b07805e8b638003cf58','2027-10-29 15:05:40.000000');
INSERT INTO "receipts" VALUES('sms','aba8e4a0ee444ee0bea2a9f6f244b28f','2027-10-29 15:05:58.000000');
INSERT INTO "receipts" VALUES('sms','acbd7044db304074a49f7daa78556496','2027-10-29 15:04:12.000000');
INSERT INTO "receipts" VALUES('sms','afae32fe6af742f79a84de6d2700f5e5','2027-07-31 15:01:08.000000');
INSERT INTO "receipts" VALUES('sms','b120ef92f90c40079eb28ae695be19fe','2027-07-31 15:00:32.000000');
INSERT INTO "receipts" VALUES('sms','b15f90a972914a9eab58cbc76414807a','2027-07-31 15:00:24.000000');
INSERT INTO "receipts" VALUES('sms','b337236439b940a3a77bfe4d90834dec','2027-07-31 15:00:56.000000');
INSERT INTO "receipts" VALUES('sms','b3d4383025394efe9cd6b4145e9050c3','2027-10-29 15:04:58.000000');
INSERT INTO "receipts" VALUES('sms','b41041a598f44b929b7eb472a74dc51a','2027-10-29 15:04:04.000000');
INSERT INTO "receipts" VALUES('sms','b57b852707e14460942a964d900df80f','2027-10-29 15:03:58.000000');
INSERT INTO "receipts" VALUES('sms','b593fbb8737d4375b62c56a0ab7214bd','2027-10-29 15:05:10.000000');
INSERT INTO "receipts" VALUES('sms','b891e66b046e4c5bab2cfb1cb07e145e','2027-07-31 15:01:04.000000');
INSERT INTO "receipts" VALUES('sms','bc6cafbcacb74b32b2e28222a827318a','2027-10-29 15:07:14.000000');
INSERT INTO "receipts" VALUES('sms','bde2180bbf714c6a9b8cde6493074480','2027-10-29 15:04:32.000000');
INSERT INTO "receipts" VALUES('sms','beec838851dc46da9acbec060c61dc44','2027-10-29 15:01:56.000000');
INSERT INTO "receipts" VALUES('sms','c05e60fb74c745929e7df67cadb069f0','2027-10-29 15:03:28.000000');
INSERT INTO "receipts" VALUES('sms','c06d079bdd374d8fb31283ff960fa3d8','2027-10-29 15:01:52.000000');
INSERT INTO "receipts" VALUES('sms','c260a473def84ad29ea05db0cdb89c78','2027-10-29 15:06:02.000000');
INSERT INTO "receipts" VALUES('sms','c79566bd05ba4d45957288c703d2d07c','2027-10-29 15:04:54.000000');
INSERT INTO "receipts" VALUES('sms','c7fcc496589a47979f381eb03ea7275e','2027-10-29 15:05:14.000000');
INSERT INTO "receipts" VALUES('sms','c9bc798cd8f84197aaa66a9e64412512','2027-10-29 15:04:36.000000');
INSERT INTO "receipts" VALUES('sms','cac63d6bbb8b48a5afdf54a8c038f062','2027-10-29 15:07:12.000000');
INSERT INTO "receipts" VALUES('sms','cbcd9808a580487b8ba7813639c5fd79','2027-10-29 15:03:06.000000');
INSERT INTO "receipts" VALUES('sms','cda6c94fde3841f8b37e924fe881d9b3','2027-07-31 15:00:40.000000');
INSERT INTO "receipts" VALUES('sms','cf387b088deb4574b22a9e6b9d58920b','2027-10-29 15:02:44.000000');
INSERT INTO "receipts" VALUES('sms','d1e6e040035b495fac50e0ed15f34cba','2027-07-31 15:00:34.000000');
INSERT INTO "receipts" VALUES('sms','d30dfe7597834660b8f6e4908c0bd67f','2027-10-29 15:03:30.000000');
INSERT INTO "receipts" VALUES('sms','d5081476a938479aa8decddb9dcc4914','2027-10-29 15:02:38.000000');
INSERT INTO "receipts" VALUES('sms','d876d241f87a44c6bddc7e14c68f8eb1','2027-10-29 15:01:48.000000');
INSERT INTO "receipts" VALUES('sms','d9b04a6f3e694fecbab739ae7e3fc4a4','2027-10-29 15:07:16.000000');
INSERT INTO "receipts" VALUES('sms','dab26f516f034021adb641b8f92ecfcc','2027-10-29 15:02:24.000000');
INSERT INTO "receipts" VALUES('sms','dc401d521f964347a79c41166bfdf522','2027-10-29 15:02:28.000000');
INSERT INTO "receipts" VALUES('sms','dd61331287524fdabea73b8d05e2342d','2027-10-29 15:04:20.000000');
INSERT INTO "receipts" VALUES('sms','de217a8c74e042e098114e83b9cc2070','2027-07-31 15:01:18.000000');
INSERT INTO "receipts" VALUES('sms','df1a2795c7404b4c9714644f6f7f57ed','2027-07-31 15:01:28.000000');
INSERT INTO "receipts" VALUES('sms','e074924fc8fa4658a0f251f19ee34940','2027-07-31 15:00:46.000000');
INSERT INTO "receipts" VALUES('sms','e119f9d9b7154860a3cfb5fff3570ae3','2027-10-29 15:07:20.000000');
INSERT INTO "receipts" VALUES('sms','e3908eb6354743b7b0724ecb5393f2fd','2027-10-29 15:03:22.000000');
INSERT INTO "receipts" VALUES('sms','e3e93471c3ae47bb80ccc1d5540916c7','2027-07-31 15:00:48.000000');
INSERT INTO "receipts" VALUES('sms','e418152eec684e2a9756dae1058bfb0e','2027-10-29 15:02:34.000000');
INSERT INTO "receipts" VALUES('sms','e5064ffb9d5e49fbb8ff4faa161b4f65','2027-10-29 15:03:14.000000');
INSERT INTO "receipts" VALUES('sms','e617cedfa81a41ccaa1b252e7e29696a','2027-10-29 15:05:52.000000');
INSERT INTO "receipts" VALUES('sms','e6d8ae2a8b064872a679e9627125c5a4','2027-07-31 15:00:28.000000');
INSERT INTO "receipts" VALUES('sms','e9cddaf9b2d44a598079f7183c4315c7','2027-10-29 15:01:54.000000');
INSERT INTO "receipts" VALUES('sms','ebe16a6742b44b31b95c1d4802d2468d','2027-07-31 15:00:54.000000');
INSERT INTO "receipts" VALUES('sms','ed8aaa82549f403a95269a94201dbd9c','2027-10-29 15:05:00.000000');
INSERT INTO "receipts" VALUES('sms','eea170c4f23e4586ac34fd19a105841f','2027-10-29 15:07:10.000000');
INSERT INTO "receipts" VALUES('sms','ef39126dc8004e138129766ce598cc61','2027-10-29 15:05:12.000000');
INSERT INTO "receipts" VALUES('sms','ef71e47e5e31474e81d205a9dd89717e','2027-07-31 15:01:06.000000');
INSERT INTO "receipts" VALUES('sms','f2697d2ace104ecabfd2e31e029ead54','2027-10-29 15:03:38.000000');
INSERT INTO "receipts" VALUES('sms','f56bebef6dc34aaca0748b91c56e869f','2027-10-29 15:07:22.000000');
INSERT INTO "receipts" VALUES('sms','f61cd0f05de149bcbe2ba1d3a9a8e976','2027-10-29 15:03:24.000000');
INSERT INTO "receipts" VALUES('sms','f6323f5b37ee4579b40b23c12bc0e92c','2027-10-29 15:03:34.000000');
INSERT INTO "receipts" VALUES('sms','fad28414ac484ed09701179e33af4ba9','2027-10-29 15:04:10.000000');
INSERT INTO "receipts" VALUES('sms','fbe2b4dbc8e944268f0972d2d69d2cdb','2027-01-04 15:00:04.000000');
INSERT INTO "receipts" VALUES('sms','fc38f711f24b42c2a5775b4b3adb879f','2027-07-31 15:00:10.000000');
INSERT INTO "receipts" VALUES('sms','fcaf06c0a7fb4a6bb462417794ff5c45','2027-10-29 15:02:22.000000');
INSERT INTO "receipts" VALUES('sms','fcde9a40c68a44e5969aff8b7fb967bf','2027-10-29 15:03:36.000000');
INSERT INTO "receipts" VALUES('sms','ff6af72144ab47bc80343f116d501d6a','2027-07-31 15:01:10.000000');
INSERT INTO "receipts" VALUES('telegram','1e32e4dd95954240870cca10b26c85e7','2027-10-29 15:05:02.000000');
INSERT INTO "receipts" VALUES('telegram','28e2780bb22b46cf9e864c746ab7a936','2027-10-29 15:05:06.000000');
INSERT INTO "receipts" VALUES('telegram','2b9ab371c73b4fb99b96dabe20186ccb','2027-10-29 15:05:08.000000');
INSERT INTO "receipts" VALUES('telegram','54c147d6249e4ff586ec3fc1fe92a363','2027-10-29 15:05:04.000000');
INSERT INTO "receipts" VALUES('telegram','cd2a5079976c4c0ca3ed5bfcc685e653','2027-10-29 15:05:00.000000');
CREATE TABLE "replies" (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	contact_id INTEGER NOT NULL, 
	patient_id INTEGER, 
	body TEXT, 
	read_as TEXT NOT NULL, 
	received_at DATETIME NOT NULL, 
	inbox VARCHAR(32), 
	announced BOOLEAN NOT NULL, 
	handled_at DATETIME, 
	handled_by TEXT, 
	priority BOOLEAN DEFAULT 0 NOT NULL, 
	added_to_alert_id INTEGER, by_link BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT fk_replies_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE, 
	CONSTRAINT fk_replies_contact_id FOREIGN KEY(contact_id) REFERENCES contacts (id) ON DELETE CASCADE
);
INSERT INTO "replies" VALUES(1,1,1,'STOP','opt_out','2027-01-04 15:00:02.000000','opted_out',1,'2027-10-29 15:05:36.000000','admin@clinic.example',0,NULL,0);
INSERT INTO "replies" VALUES(2,2,2,'2','answer','2027-01-04 15:00:04.000000','declined',1,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(3,4,4,'1','answer','2027-07-31 15:00:06.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(4,4,4,'2','answer','2027-07-31 15:00:08.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(5,4,4,'2','answer','2027-07-31 15:00:10.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(6,4,4,'2','answer','2027-07-31 15:00:12.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(7,4,4,'2','answer','2027-07-31 15:00:14.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(8,4,4,'2','answer','2027-07-31 15:00:16.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(9,4,4,'2','answer','2027-07-31 15:00:18.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(10,4,4,'2','answer','2027-07-31 15:00:20.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(11,4,4,'2','answer','2027-07-31 15:00:22.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(12,4,4,'2','answer','2027-07-31 15:00:24.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(13,4,4,'2','answer','2027-07-31 15:00:26.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(14,4,4,'2','answer','2027-07-31 15:00:28.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(15,4,4,'2','answer','2027-07-31 15:00:30.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(16,4,4,'2','answer','2027-07-31 15:00:32.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(17,4,4,'2','answer','2027-07-31 15:00:34.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(18,4,4,'2','answer','2027-07-31 15:00:36.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(19,4,4,'2','answer','2027-07-31 15:00:38.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(20,4,4,'2','answer','2027-07-31 15:00:40.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(21,4,4,'2','answer','2027-07-31 15:00:42.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(22,4,4,'2','answer','2027-07-31 15:00:44.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(23,4,4,'4','answer','2027-07-31 15:00:46.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(24,4,4,'2','answer','2027-07-31 15:00:48.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(25,4,4,'4','answer','2027-07-31 15:00:50.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(26,4,4,'2','answer','2027-07-31 15:00:52.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(27,4,4,'2','answer','2027-07-31 15:00:54.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(28,4,4,'2','answer','2027-07-31 15:00:56.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(29,4,4,'2','answer','2027-07-31 15:00:58.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(30,4,4,'2','answer','2027-07-31 15:01:00.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(31,5,5,'1','answer','2027-07-31 15:01:02.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(32,5,5,'0','answer','2027-07-31 15:01:04.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(33,5,5,'0','answer','2027-07-31 15:01:06.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(34,5,5,'0','answer','2027-07-31 15:01:08.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(35,5,5,'0','answer','2027-07-31 15:01:10.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(36,5,5,'0','answer','2027-07-31 15:01:12.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(37,5,5,'0','answer','2027-07-31 15:01:14.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(38,5,5,'0','answer','2027-07-31 15:01:16.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(39,5,5,'0','answer','2027-07-31 15:01:18.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(40,5,5,'0','answer','2027-07-31 15:01:20.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(41,5,5,'0','answer','2027-07-31 15:01:22.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(42,5,5,'0','answer','2027-07-31 15:01:24.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(43,5,5,'0','answer','2027-07-31 15:01:26.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(44,5,5,'0','answer','2027-07-31 15:01:28.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(45,5,5,'1','answer','2027-10-29 15:01:30.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(46,5,5,'1','answer','2027-10-29 15:01:32.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(47,5,5,'1','answer','2027-10-29 15:01:34.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(48,5,5,'1','answer','2027-10-29 15:01:36.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(49,5,5,'0','answer','2027-10-29 15:01:38.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(50,5,5,'0','answer','2027-10-29 15:01:40.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(51,5,5,'2','answer','2027-10-29 15:01:42.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(52,5,5,'4','answer','2027-10-29 15:01:44.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(53,5,5,'0','answer','2027-10-29 15:01:46.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(54,5,5,'0','answer','2027-10-29 15:01:48.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(55,5,5,'0','answer','2027-10-29 15:01:50.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(56,5,5,'0','answer','2027-10-29 15:01:52.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(57,5,5,'0','answer','2027-10-29 15:01:54.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(58,5,5,'0','answer','2027-10-29 15:01:56.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(59,5,5,'I would like a word about this Zoë O''Neill','remark','2027-10-29 15:01:58.000000','remark',1,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(60,5,5,'1','answer','2027-10-29 15:02:00.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(61,5,5,'2','answer','2027-10-29 15:02:02.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(62,5,5,'2','answer','2027-10-29 15:02:04.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(63,5,5,'2','answer','2027-10-29 15:02:06.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(64,5,5,'2','answer','2027-10-29 15:02:08.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(65,5,5,'2','answer','2027-10-29 15:02:10.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(66,5,5,'2','answer','2027-10-29 15:02:12.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(67,5,5,'2','answer','2027-10-29 15:02:14.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(68,5,5,'2','answer','2027-10-29 15:02:16.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(69,5,5,'2','answer','2027-10-29 15:02:18.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(70,5,5,'2','answer','2027-10-29 15:02:20.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(71,5,5,'2','answer','2027-10-29 15:02:22.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(72,5,5,'2','answer','2027-10-29 15:02:24.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(73,5,5,'2','answer','2027-10-29 15:02:26.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(74,5,5,'2','answer','2027-10-29 15:02:28.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(75,5,5,'2','answer','2027-10-29 15:02:30.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(76,5,5,'2','answer','2027-10-29 15:02:32.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(77,5,5,'2','answer','2027-10-29 15:02:34.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(78,5,5,'2','answer','2027-10-29 15:02:36.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(79,5,5,'2','answer','2027-10-29 15:02:38.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(80,5,5,'2','answer','2027-10-29 15:02:40.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(81,5,5,'2','answer','2027-10-29 15:02:42.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(82,5,5,'2','answer','2027-10-29 15:02:44.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(83,5,5,'2','answer','2027-10-29 15:02:46.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(84,5,5,'2','answer','2027-10-29 15:02:48.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(85,5,5,'2','answer','2027-10-29 15:02:50.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(86,5,5,'2','answer','2027-10-29 15:02:52.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(87,5,5,'2','answer','2027-10-29 15:02:54.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(88,5,5,'My leg is red and hot and I have a fever Zoë O''Neill','remark','2027-10-29 15:02:56.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(89,6,NULL,'chest pain and I cannot breathe Zoë O''Neill','remark','2027-10-29 15:02:58.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(90,7,NULL,'who is this Zoë O''Neill','remark','2027-10-29 15:03:00.000000','unknown_sender',1,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(91,4,4,'1','answer','2027-10-29 15:03:02.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(92,4,4,'3','answer','2027-10-29 15:03:04.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(93,4,4,'3','answer','2027-10-29 15:03:06.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(94,4,4,'3','answer','2027-10-29 15:03:08.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(95,4,4,'3','answer','2027-10-29 15:03:10.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(96,4,4,'2','answer','2027-10-29 15:03:12.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(97,4,4,'2','answer','2027-10-29 15:03:14.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(98,4,4,'2','answer','2027-10-29 15:03:16.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(99,4,4,'3','answer','2027-10-29 15:03:18.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(100,4,4,'3','answer','2027-10-29 15:03:20.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(101,4,4,'3','answer','2027-10-29 15:03:22.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(102,4,4,'3','answer','2027-10-29 15:03:24.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(103,4,4,'2','answer','2027-10-29 15:03:26.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(104,4,4,'2','answer','2027-10-29 15:03:28.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(105,4,4,'2','answer','2027-10-29 15:03:30.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(106,4,4,'3','answer','2027-10-29 15:03:32.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(107,4,4,'3','answer','2027-10-29 15:03:34.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(108,4,4,'3','answer','2027-10-29 15:03:36.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(109,4,4,'2','answer','2027-10-29 15:03:38.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(110,4,4,'2','answer','2027-10-29 15:03:40.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(111,4,4,'4','answer','2027-10-29 15:03:42.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(112,4,4,'2','answer','2027-10-29 15:03:44.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(113,4,4,'3','answer','2027-10-29 15:03:46.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(114,4,4,'3','answer','2027-10-29 15:03:48.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(115,4,4,'3','answer','2027-10-29 15:03:50.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(116,4,4,'2','answer','2027-10-29 15:03:52.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(117,4,4,'2','answer','2027-10-29 15:03:54.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(118,4,4,'2','answer','2027-10-29 15:03:56.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(119,8,7,'wrong number','wrong_number','2027-10-29 15:03:58.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(120,9,8,'1951','answer','2027-10-29 15:04:00.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(121,9,8,'1','answer','2027-10-29 15:04:02.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(122,9,8,'1','answer','2027-10-29 15:04:04.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(123,9,8,'1','answer','2027-10-29 15:04:06.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(124,9,8,'1','answer','2027-10-29 15:04:08.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(125,9,8,'0','answer','2027-10-29 15:04:10.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(126,9,8,'0','answer','2027-10-29 15:04:12.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(127,9,8,'2','answer','2027-10-29 15:04:14.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(128,9,8,'4','answer','2027-10-29 15:04:16.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(129,9,8,'0','answer','2027-10-29 15:04:18.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(130,9,8,'0','answer','2027-10-29 15:04:20.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(131,9,8,'0','answer','2027-10-29 15:04:22.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(132,9,8,'0','answer','2027-10-29 15:04:24.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(133,9,8,'0','answer','2027-10-29 15:04:26.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(134,9,8,'0','unclear','2027-10-29 15:04:28.000000','remark',1,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(135,10,9,'1','answer','2027-10-29 15:04:30.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(136,10,9,'0','answer','2027-10-29 15:04:32.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(137,10,9,'0','answer','2027-10-29 15:04:34.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(138,10,9,'0','answer','2027-10-29 15:04:36.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(139,10,9,'0','answer','2027-10-29 15:04:38.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(140,10,9,'0','answer','2027-10-29 15:04:40.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(141,10,9,'0','answer','2027-10-29 15:04:42.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(142,10,9,'0','answer','2027-10-29 15:04:44.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(143,10,9,'0','answer','2027-10-29 15:04:46.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(144,10,9,'0','answer','2027-10-29 15:04:48.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(145,10,9,'0','answer','2027-10-29 15:04:50.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(146,10,9,'0','answer','2027-10-29 15:04:52.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(147,10,9,'0','answer','2027-10-29 15:04:54.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(148,10,9,'4','answer','2027-10-29 15:04:56.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(149,10,9,'BACK','back','2027-10-29 15:04:58.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(150,10,9,'0','answer','2027-10-29 15:05:00.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(151,11,10,'1','answer','2027-10-29 15:05:02.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(152,11,10,'2','answer','2027-10-29 15:05:04.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(153,11,10,'SKIP','skip','2027-10-29 15:05:06.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(154,11,10,'Can I park nearby? 🚗','remark','2027-10-29 15:05:08.000000','remark',1,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(169,15,14,'1','answer','2027-10-29 15:05:38.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(170,15,14,'1','answer','2027-10-29 15:05:40.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(171,15,14,'1','answer','2027-10-29 15:05:42.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(172,15,14,'1','answer','2027-10-29 15:05:44.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(173,15,14,'0','answer','2027-10-29 15:05:46.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(174,15,14,'0','answer','2027-10-29 15:05:48.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(175,15,14,'2','answer','2027-10-29 15:05:50.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(176,15,14,'4','answer','2027-10-29 15:05:52.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(177,15,14,'0','answer','2027-10-29 15:05:54.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(178,15,14,'0','answer','2027-10-29 15:05:56.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(179,15,14,'0','answer','2027-10-29 15:05:58.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(180,15,14,'0','answer','2027-10-29 15:06:00.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(181,15,14,'0','answer','2027-10-29 15:06:02.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(182,15,14,'0','answer','2027-10-29 15:06:04.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(183,17,16,'Start','answer','2027-10-29 15:07:04.000000',NULL,0,NULL,NULL,0,NULL,1);
INSERT INTO "replies" VALUES(184,17,16,'Question 1: 1 A little bit','answer','2027-10-29 15:07:04.000000',NULL,0,NULL,NULL,0,NULL,1);
INSERT INTO "replies" VALUES(185,17,16,'Question 2: 2 Somewhat','answer','2027-10-29 15:07:04.000000',NULL,0,NULL,NULL,0,NULL,1);
INSERT INTO "replies" VALUES(186,18,17,'1','answer','2027-10-29 15:07:06.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(187,18,17,'0','answer','2027-10-29 15:07:08.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(188,18,17,'0','answer','2027-10-29 15:07:10.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(189,18,17,'0','answer','2027-10-29 15:07:12.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(190,18,17,'0','answer','2027-10-29 15:07:14.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(191,18,17,'0','answer','2027-10-29 15:07:16.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(192,18,17,'0','answer','2027-10-29 15:07:18.000000',NULL,0,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(193,18,17,'can we start again','unsure','2027-10-29 15:07:20.000000','not_counted',1,NULL,NULL,0,NULL,0);
INSERT INTO "replies" VALUES(194,19,18,'Something is wrong, I have gone all clammy and strange','remark','2027-10-29 15:07:22.000000','remark',1,NULL,NULL,1,NULL,0);
CREATE TABLE "screenings" (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	patient_id INTEGER NOT NULL, 
	instrument TEXT NOT NULL, 
	wording_id INTEGER, 
	mode TEXT NOT NULL, 
	status VARCHAR(32) NOT NULL, 
	due_on DATE, 
	opened_at DATETIME NOT NULL, 
	closed_at DATETIME, 
	answers JSON NOT NULL, 
	stopped_at_item INTEGER, 
	scores JSON, 
	positive BOOLEAN, 
	borderline BOOLEAN NOT NULL, 
	partial BOOLEAN NOT NULL, 
	amended_at DATETIME, 
	entered_by TEXT, 
	assisted BOOLEAN DEFAULT 0 NOT NULL, is_recheck BOOLEAN DEFAULT 0 NOT NULL, extra_answers JSON, cutoff DOUBLE, 
	CONSTRAINT fk_screenings_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE, 
	CONSTRAINT fk_screenings_wording_id FOREIGN KEY(wording_id) REFERENCES wordings (id)
);
INSERT INTO "screenings" VALUES(1,1,'lel',1,'sms','expired','2027-01-04','2027-01-04 15:00:00.000000','2027-07-23 15:00:04.000000','{}',0,'{"total": null}',NULL,0,0,NULL,NULL,0,0,NULL,6.5);
INSERT INTO "screenings" VALUES(2,3,'lel',1,'sms','expired','2027-07-23','2027-07-23 15:00:04.000000','2027-07-30 15:00:04.000000','{}',0,'{"total": null}',NULL,0,0,NULL,NULL,0,0,NULL,6.5);
INSERT INTO "screenings" VALUES(3,4,'ull27',2,'sms','completed','2027-07-31','2027-07-31 15:00:04.000000','2027-07-31 15:01:00.000000','{"1": 2, "2": 2, "3": 2, "4": 2, "5": 2, "6": 2, "7": 2, "8": 2, "9": 2, "10": 2, "11": 2, "12": 2, "13": 2, "14": 2, "15": 2, "16": 2, "17": 2, "18": 2, "19": 2, "20": 4, "21": 2, "22": 4, "23": 2, "24": 2, "25": 2, "26": 2, "27": 2}',NULL,'{"global": 75.0, "physical": 75.0, "psychological": 75.0, "social": 75.0}',NULL,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(4,5,'lel',1,'sms','completed','2027-07-31','2027-07-31 15:01:00.000000','2027-07-31 15:01:28.000000','{"1": 0, "2": 0, "3": 0, "4": 0, "5": 0, "6": 0, "7": 0, "8": 0, "9": 0, "10": 0, "11": 0, "12": 0, "13": 0}',NULL,'{"total": 0.0}',0,0,0,NULL,NULL,0,0,NULL,6.5);
INSERT INTO "screenings" VALUES(5,3,'lel',1,'sms','invited','2027-10-21','2027-10-29 15:01:28.000000',NULL,'{}',NULL,NULL,NULL,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(6,4,'ull27',2,'sms','completed','2027-10-29','2027-10-29 15:01:28.000000','2027-10-29 15:03:56.000000','{"1": 3, "2": 3, "3": 3, "4": 3, "5": 2, "6": 2, "7": 2, "8": 3, "9": 3, "10": 3, "11": 3, "12": 2, "13": 2, "14": 2, "15": 3, "16": 3, "17": 3, "18": 2, "19": 2, "20": 4, "21": 2, "22": 3, "23": 3, "24": 3, "25": 2, "26": 2, "27": 2}',NULL,'{"global": 62.03703703703704, "physical": 60.0, "psychological": 60.714285714285715, "social": 70.0}',NULL,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(7,5,'lel',1,'sms','completed','2027-10-29','2027-10-29 15:01:28.000000','2027-10-29 15:01:56.000000','{"1": 1, "2": 1, "3": 1, "4": 0, "5": 0, "6": 2, "7": 4, "8": 0, "9": 0, "10": 0, "11": 0, "12": 0, "13": 0}',NULL,'{"total": 9.0}',1,0,0,NULL,NULL,0,0,NULL,6.5);
INSERT INTO "screenings" VALUES(8,5,'ull27',2,'sms','completed','2027-10-29','2027-10-29 15:01:58.000000','2027-10-29 15:02:54.000000','{"1": 2, "2": 2, "3": 2, "4": 2, "5": 2, "6": 2, "7": 2, "8": 2, "9": 2, "10": 2, "11": 2, "12": 2, "13": 2, "14": 2, "15": 2, "16": 2, "17": 2, "18": 2, "19": 2, "20": 2, "21": 2, "22": 2, "23": 2, "24": 2, "25": 2, "26": 2, "27": 2}',NULL,'{"global": 71.29629629629629, "physical": 75.0, "psychological": 60.714285714285715, "social": 75.0}',NULL,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(9,5,'lel',1,'paper','completed',NULL,'2027-04-12 16:00:00.000000','2027-04-12 16:00:00.000000','{"1": 0, "2": 0, "3": 0, "4": 0, "5": 0, "6": 0, "7": 0, "8": 0, "9": 0, "10": 0, "11": 0, "12": 0, "13": 0}',NULL,'{"total": 0.0}',0,0,0,NULL,'a coordinator',0,0,NULL,6.5);
INSERT INTO "screenings" VALUES(11,8,'lel',3,'sms','completed','2027-10-29','2027-10-29 15:03:58.000000','2027-10-29 15:04:26.000000','{"1": 1, "2": 1, "3": 1, "4": 1, "5": 0, "6": 0, "7": 2, "8": 4, "9": 0, "10": 0, "11": 0, "12": 0, "13": 0}',NULL,'{"total": 10.0}',1,0,0,NULL,NULL,0,0,NULL,6.5);
INSERT INTO "screenings" VALUES(12,9,'lel',1,'sms','completed','2027-10-29','2027-10-29 15:04:28.000000','2027-10-29 15:04:56.000000','{"1": 0, "2": 0, "3": 0, "4": 0, "5": 0, "6": 0, "7": 0, "8": 0, "9": 0, "10": 0, "11": 0, "12": 0, "13": 0}',NULL,'{"total": 0.0}',0,0,0,'2027-10-29 15:05:00.000000',NULL,0,0,NULL,6.5);
INSERT INTO "screenings" VALUES(13,10,'ull27',2,'telegram','in_progress','2027-10-29','2027-10-29 15:05:00.000000',NULL,'{"1": 2, "2": null}',NULL,NULL,NULL,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(14,11,'sleeve-comfort',4,'sms','invited','2027-10-29','2027-10-29 15:05:08.000000',NULL,'{}',NULL,NULL,NULL,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(16,14,'lel',1,'sms','completed','2027-10-29','2027-10-29 15:05:36.000000','2027-10-29 15:06:04.000000','{"1": 1, "2": 1, "3": 1, "4": 0, "5": 0, "6": 2, "7": 4, "8": 0, "9": 0, "10": 0, "11": 0, "12": 0, "13": 0}',NULL,'{"total": 9.0}',1,0,0,NULL,NULL,0,0,NULL,6.5);
INSERT INTO "screenings" VALUES(17,15,'lel',1,'sms','invited','2027-10-29','2027-10-29 15:06:04.000000',NULL,'{}',NULL,NULL,NULL,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(18,16,'lel',1,'link','in_progress','2027-10-29','2027-10-29 15:07:04.000000',NULL,'{"1": 1, "2": 2}',NULL,NULL,NULL,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(19,17,'lel',1,'sms','in_progress','2027-10-29','2027-10-29 15:07:04.000000',NULL,'{"1": 0, "2": 0, "3": 0, "4": 0, "5": 0, "6": 0}',NULL,NULL,NULL,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(20,18,'lel',1,'sms','invited','2027-10-29','2027-10-29 15:07:20.000000',NULL,'{}',NULL,NULL,NULL,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "screenings" VALUES(21,19,'lel',1,'sms','invited','2027-10-29','2027-10-29 15:07:22.000000',NULL,'{}',NULL,NULL,NULL,0,0,NULL,NULL,0,0,NULL,NULL);
CREATE TABLE staff (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	email TEXT NOT NULL, 
	name TEXT NOT NULL, 
	role VARCHAR(32) NOT NULL, 
	password_hash TEXT, 
	disabled BOOLEAN NOT NULL, 
	created_at DATETIME NOT NULL, 
	signed_in_at DATETIME, 
	totp_secret TEXT, 
	totp_step INTEGER, away_since DATETIME, back_at DATETIME, cover_id INTEGER, 
	CONSTRAINT uq_staff_email UNIQUE (email)
);
INSERT INTO "staff" VALUES(1,'new@clinic.example','Not Yet','viewer',NULL,0,'2026-12-21 09:52:07.962404',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "staff" VALUES(2,'colleague@clinic.example','Zoë O''Neill','coordinator','$argon2id$v=19$m=65536,t=3,p=4$TK/GSI1SNuoVBdUhnR1OBQ$CfwTkA8jmIG2j2vCATVQfgimKTGnxRUh/28jMUFWJb4',0,'2027-07-31 15:01:00.000000',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "staff" VALUES(3,'admin@clinic.example','Sam Admin','admin','$argon2id$v=19$m=65536,t=3,p=4$TK/GSI1SNuoVBdUhnR1OBQ$CfwTkA8jmIG2j2vCATVQfgimKTGnxRUh/28jMUFWJb4',0,'2027-10-29 15:05:36.000000','2027-10-29 15:06:04.000000','R7GFRPKIQ5ZAZPNL3L2MONMTXF2RBDWS',60827412,NULL,NULL,NULL);
INSERT INTO "staff" VALUES(4,'away@clinic.example','Away Nurse','coordinator','$argon2id$v=19$m=65536,t=3,p=4$TK/GSI1SNuoVBdUhnR1OBQ$CfwTkA8jmIG2j2vCATVQfgimKTGnxRUh/28jMUFWJb4',0,'2027-10-29 15:06:04.000000',NULL,NULL,NULL,'2027-10-29 15:06:04.000000','2027-11-12 05:00:00.000000',2);
INSERT INTO "staff" VALUES(5,'linked@clinic.example','Work Account','coordinator','$argon2id$v=19$m=65536,t=3,p=4$TK/GSI1SNuoVBdUhnR1OBQ$CfwTkA8jmIG2j2vCATVQfgimKTGnxRUh/28jMUFWJb4',0,'2027-10-29 15:06:04.000000','2027-10-29 15:06:04.000000',NULL,NULL,NULL,NULL,NULL);
CREATE TABLE staff_sessions (
	digest TEXT NOT NULL, 
	staff_id INTEGER NOT NULL, 
	awaits_code BOOLEAN NOT NULL, 
	seen_at DATETIME NOT NULL, 
	ends_at DATETIME, 
	search TEXT, 
	offered_secret TEXT, 
	CONSTRAINT pk_staff_sessions PRIMARY KEY (digest), 
	CONSTRAINT fk_staff_sessions_staff_id FOREIGN KEY(staff_id) REFERENCES staff (id) ON DELETE CASCADE
);
INSERT INTO "staff_sessions" VALUES('c7e41afd001b035bd14552962c65dc1ec986d34fd7474af7ec3e54aa32258645',5,0,'2027-10-29 15:06:04.000000','2027-10-30 03:06:04.000000',NULL,NULL);
INSERT INTO "staff_sessions" VALUES('003aa35dce74f6e43daab302bf53b655d3730bd4fecae825d91b6f65a1f93d5f',3,0,'2027-10-29 15:06:04.000000','2027-10-30 03:06:04.000000',NULL,NULL);
CREATE TABLE throttles (
	"key" TEXT NOT NULL, 
	tries INTEGER NOT NULL, 
	until DATETIME NOT NULL, 
	CONSTRAINT pk_throttles PRIMARY KEY ("key")
);
INSERT INTO "throttles" VALUES('19d16808523101a81208377a238492a3cab69a04b96b8571f257f16cb05bd07c',1,'2027-10-29 15:20:36.000000');
INSERT INTO "throttles" VALUES('c711557742985727e27d376d25255f8af95e468eae58dca2860e29f3fa961035',1,'2027-10-29 15:20:36.000000');
INSERT INTO "throttles" VALUES('0ce7b489f667eb2a5c874a5f47123f86835be4c68fc3a2ed6e89ae744da8bc32',0,'2027-10-29 15:21:04.000000');
INSERT INTO "throttles" VALUES('0d0b271c4388b1306d180454000a82441d356c338725515a6fd96849855c47ce',1,'2027-10-29 15:21:04.000000');
CREATE TABLE watches (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	patient_id INTEGER NOT NULL, 
	instrument TEXT NOT NULL, 
	screening_id INTEGER NOT NULL, 
	reasons JSON NOT NULL, 
	state VARCHAR(32) NOT NULL, 
	started_at DATETIME NOT NULL, 
	due_on DATE NOT NULL, 
	wake_at DATETIME, 
	ended_at DATETIME, 
	recheck_id INTEGER, 
	CONSTRAINT uq_watches_screening_id UNIQUE (screening_id), 
	CONSTRAINT fk_watches_patient_id FOREIGN KEY(patient_id) REFERENCES patients (id) ON DELETE CASCADE, 
	CONSTRAINT fk_watches_screening_id FOREIGN KEY(screening_id) REFERENCES screenings (id) ON DELETE CASCADE, 
	CONSTRAINT fk_watches_recheck_id FOREIGN KEY(recheck_id) REFERENCES screenings (id) ON DELETE SET NULL
);
INSERT INTO "watches" VALUES(1,4,'ull27',6,'[{"kind": "worsened", "scale": "global", "score": 62.03703703703704, "earlier": 75.0, "against": "baseline", "threshold": 7.5, "beyond_noise": false, "baseline_results": 1, "first": null}]','waiting','2027-10-29 15:03:56.000000','2027-11-26','2027-10-30 13:00:00.000000',NULL,NULL);
CREATE TABLE wordings (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	instrument TEXT NOT NULL, 
	language TEXT NOT NULL, 
	version INTEGER NOT NULL, 
	loaded BOOLEAN NOT NULL, 
	data JSON NOT NULL, 
	stored_at DATETIME NOT NULL, 
	stored_by TEXT, 
	CONSTRAINT uq_wordings_instrument_language_version UNIQUE (instrument, language, version)
);
INSERT INTO "wordings" VALUES(1,'lel','en',1,0,'{"format": 1, "language": "en", "official": false, "instructions": "These questions are about your lower body. Think of a usual day in the past 4 weeks. If both sides are affected, answer for the worse one.", "notice": "", "first_code": null, "questions": [{"text": "Over the past 4 weeks, how much tightness have you noticed in the skin of your leg?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "And just above the ankle: how much tightness in the skin there?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "How much heaviness have you noticed in your leg?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "How much has your leg troubled you with pain, or been uncomfortable?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "How much slimmer is your leg when you first get up than later in the day?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Over the past 4 weeks, how much has your foot been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "How much has your ankle been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "How much has your lower leg or knee been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "How much has your thigh (upper leg) been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "Over the past 4 weeks, how much have your buttocks been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "How much has your hip been swollen, between waist and thigh?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "How much has the lowest part of your belly been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}, {"text": "How much has your genital area (private parts) been swollen?", "stem": "", "labels": [[0, "Not at all"], [1, "A little bit"], [2, "Somewhat"], [3, "Quite a bit"], [4, "Very much"]]}], "table": null}','2027-01-04 15:00:00.000000',NULL);
INSERT INTO "wordings" VALUES(2,'ull27','en',1,0,'{"format": 1, "language": "en", "official": false, "instructions": "These questions are about life with your affected arm. For each one, think about how often it was true in the past 4 weeks.", "notice": "", "first_code": null, "questions": [{"text": "In the past 4 weeks, how often was it hard to get your arm comfortable and fall asleep?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to wash, or to do your hair or make-up?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to grip things, like a door handle or tap?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm wake you in the night, such as with pain?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did the weight or swelling of your arm make walking hard?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to take hold of things high up?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to take a bus or train?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to get dressed or undressed?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to stay in certain positions for long?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to hold things, like a fork, book or plate?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm cause trouble with your tasks or with people at work?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "In the past 4 weeks, how often were you aware of swelling in your arm?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did you feel angry because of your arm?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did the skin on your arm feel puffy, stretched or hard?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm bring you sadness?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make you feel less sure of yourself?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm tingle, burn, itch or feel tight?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often was your arm a heavy, swollen load to carry around?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did you feel upset because of your arm?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "Now a good feeling: how often did you feel confident about the future?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make you dread seeing your reflection?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "Now a good feeling: how often were you at ease with who you are?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make you lose heart?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "In the past 4 weeks, how often did your arm get in the way of your social life, like meals out or shows?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm make it hard to enjoy good weather outside?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm strain your emotional life with a partner?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}, {"text": "How often did your arm get in the way of your plans, like trips or hobbies?", "stem": "", "labels": [[1, "Never"], [2, "Rarely"], [3, "Sometimes"], [4, "Often"], [5, "Always"]]}], "table": null}','2027-07-31 15:00:04.000000',NULL);
INSERT INTO "wordings" VALUES(3,'lel','es',1,0,'{"format": 1, "language": "es", "official": false, "instructions": "Estas preguntas tratan de la parte baja del cuerpo. Piense en lo habitual en las 4 semanas pasadas. Si tiene molestias en ambos lados, responda por el peor.", "notice": "", "first_code": null, "questions": [{"text": "En las 4 semanas pasadas, \u00bfqu\u00e9 tanta tirantez ha notado en la piel de la pierna?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "Y justo encima del tobillo: \u00bfqu\u00e9 tanta tirantez en esa piel?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfQu\u00e9 tanta pesadez ha notado en la pierna?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfQu\u00e9 tanto dolor o molestia le ha dado la pierna?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfQu\u00e9 tanto ha notado la pierna menos gruesa al levantarse que por la tarde?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "En las 4 semanas pasadas, \u00bfqu\u00e9 tanto se le ha hinchado el pie?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfQu\u00e9 tanto se le ha hinchado el tobillo?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfQu\u00e9 tanto se le ha hinchado la parte baja de la pierna o la rodilla?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfQu\u00e9 tanto se le ha hinchado el muslo?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "En las 4 semanas pasadas, \u00bfqu\u00e9 tanto se le han hinchado las nalgas?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfQu\u00e9 tanto se le ha hinchado la cadera, entre la cintura y el muslo?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfQu\u00e9 tanto se le ha hinchado el bajo vientre?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}, {"text": "\u00bfQu\u00e9 tanto se le ha hinchado la zona genital?", "stem": "", "labels": [[0, "Nada"], [1, "Un poco"], [2, "Algo"], [3, "Bastante"], [4, "Mucho"]]}], "table": null}','2027-10-29 15:03:58.000000',NULL);
INSERT INTO "wordings" VALUES(4,'sleeve-comfort','en',1,0,'{"format": 1, "language": "en", "official": true, "instructions": "These questions are about your compression sleeve in the past week.", "notice": "", "first_code": null, "questions": [{"text": "How often did your sleeve slip down?", "stem": "", "labels": [[0, "Never"], [1, "Some days"], [2, "Most days"], [3, "Every day"]]}, {"text": "How often did it leave your skin sore?", "stem": "", "labels": [[0, "Never"], [1, "Some days"], [2, "Most days"], [3, "Every day"]]}, {"text": "How often could you wear it all day?", "stem": "", "labels": [[0, "Never"], [1, "Some days"], [2, "Most days"], [3, "Every day"]]}], "table": null}','2027-10-29 15:05:08.000000',NULL);
CREATE TABLE work_accounts (
	staff_id INTEGER NOT NULL, 
	issuer TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	linked_at DATETIME NOT NULL, 
	CONSTRAINT pk_work_accounts PRIMARY KEY (staff_id), 
	CONSTRAINT fk_work_accounts_staff_id FOREIGN KEY(staff_id) REFERENCES staff (id) ON DELETE CASCADE, 
	CONSTRAINT uq_work_accounts_issuer_subject UNIQUE (issuer, subject)
);
INSERT INTO "work_accounts" VALUES(5,'http://127.0.0.1:41313','fictional-subject','2027-10-29 15:06:04.000000');
CREATE INDEX ix_audit_entries_actor_id ON audit_entries (actor, id);
CREATE INDEX ix_audit_entries_patient_id ON audit_entries (patient_id);
CREATE INDEX ix_throttles_until ON throttles (until);
CREATE INDEX ix_patients_contact_id ON patients (contact_id);
CREATE INDEX ix_patients_link_expires_at ON patients (link_expires_at);
CREATE INDEX ix_patients_list ON patients (name_key, id, status, consent, contact_id, record_id);
CREATE INDEX ix_staff_sessions_staff_id ON staff_sessions (staff_id);
CREATE INDEX ix_consents_patient_id ON consents (patient_id);
CREATE INDEX ix_enrolments_patient_id ON enrolments (patient_id);
CREATE INDEX ix_enrolments_wake_at ON enrolments (wake_at);
CREATE INDEX ix_missed_cycles_patient_id ON missed_cycles (patient_id);
CREATE INDEX ix_notes_patient_id ON notes (patient_id);
CREATE INDEX ix_alerts_assigned ON alerts (assignee_id, rank, created_at, id) WHERE resolved_at IS NULL;
CREATE INDEX ix_alerts_by_status ON alerts (status, rank, created_at, id) WHERE resolved_at IS NULL;
CREATE INDEX ix_alerts_contact_id ON alerts (contact_id);
CREATE INDEX ix_alerts_created_at_kind_outcome_acknowledged_at ON alerts (created_at, kind, outcome, acknowledged_at);
CREATE INDEX ix_alerts_escalate ON alerts (escalate_at) WHERE escalate_at IS NOT NULL;
CREATE INDEX ix_alerts_patient_id ON alerts (patient_id);
CREATE INDEX ix_alerts_reply_id ON alerts (reply_id);
CREATE INDEX ix_alerts_worklist ON alerts (rank, created_at, id) WHERE resolved_at IS NULL;
CREATE INDEX ix_conversations_patient_id ON conversations (patient_id);
CREATE INDEX ix_conversations_screening_id ON conversations (screening_id);
CREATE INDEX ix_conversations_wake_at ON conversations (wake_at);
CREATE INDEX ix_follow_ups_alert_id ON follow_ups (alert_id);
CREATE INDEX ix_follow_ups_patient_id ON follow_ups (patient_id);
CREATE INDEX ix_follow_ups_remind ON follow_ups (remind_at) WHERE remind_at IS NOT NULL;
CREATE INDEX ix_follow_ups_starts_at ON follow_ups (starts_at);
CREATE INDEX ix_follow_ups_status_starts_at ON follow_ups (status, starts_at);
CREATE INDEX ix_measurements_follow_up_id ON measurements (follow_up_id);
CREATE INDEX ix_measurements_patient_id ON measurements (patient_id);
CREATE INDEX ix_messages_alert ON messages (alert_id) WHERE alert_id IS NOT NULL;
CREATE INDEX ix_messages_contact_id_id ON messages (contact_id, id);
CREATE INDEX ix_messages_created_at_channel_state_segments ON messages (created_at, channel, state, segments);
CREATE INDEX ix_messages_due ON messages (channel, priority, due_at) WHERE due_at IS NOT NULL;
CREATE INDEX ix_messages_failed ON messages (created_at) WHERE state = 'failed';
CREATE INDEX ix_messages_follow_up ON messages (follow_up_id) WHERE follow_up_id IS NOT NULL;
CREATE INDEX ix_messages_patient_id ON messages (patient_id);
CREATE INDEX ix_messages_pending ON messages (contact_id, id) WHERE due_at IS NOT NULL;
CREATE INDEX ix_replies_inbox ON replies (id) WHERE inbox IS NOT NULL;
CREATE INDEX ix_replies_contact_id ON replies (contact_id);
CREATE INDEX ix_replies_unread ON replies (received_at) WHERE inbox IS NOT NULL AND handled_at IS NULL;
CREATE INDEX ix_replies_patient_id ON replies (patient_id);
CREATE INDEX ix_replies_added ON replies (added_to_alert_id) WHERE added_to_alert_id IS NOT NULL;
CREATE INDEX ix_screenings_instrument_patient_id ON screenings (instrument, patient_id);
CREATE INDEX ix_screenings_patient_id ON screenings (patient_id);
CREATE INDEX ix_screenings_opened_at_instrument_status_positive_stopped_at_item ON screenings (opened_at, instrument, status, positive, stopped_at_item);
CREATE INDEX ix_alerts_announce ON alerts (announce_at) WHERE announce_at IS NOT NULL;
CREATE INDEX ix_alerts_emailed ON alerts (emailed_alone_at) WHERE emailed_alone_at IS NOT NULL;
CREATE INDEX ix_alerts_unreached ON alerts (patient_id) WHERE outcome = 'could_not_reach';
CREATE INDEX ix_alert_events_alert_id ON alert_events (alert_id);
CREATE INDEX ix_covered_patients_usual_nurse_id ON covered_patients (usual_nurse_id);
CREATE INDEX ix_watches_patient_id ON watches (patient_id);
CREATE INDEX ix_watches_wake ON watches (wake_at) WHERE wake_at IS NOT NULL;
CREATE INDEX ix_watches_recheck ON watches (recheck_id) WHERE recheck_id IS NOT NULL;
CREATE INDEX ix_hospital_records_read ON hospital_records (read_due_at) WHERE read_due_at IS NOT NULL;
CREATE INDEX ix_filings_patient_id ON filings (patient_id);
CREATE INDEX ix_filings_screening_id ON filings (screening_id);
CREATE INDEX ix_messages_handed ON messages (channel, handed_at) WHERE handed_at IS NOT NULL;
CREATE INDEX ix_patients_site ON patients (site);
CREATE INDEX ix_patients_nurse_id ON patients (nurse_id);
CREATE INDEX ix_answer_links_patient_id ON answer_links (patient_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('contacts',20);
INSERT INTO "sqlite_sequence" VALUES('replies',194);
INSERT INTO "sqlite_sequence" VALUES('screenings',21);
INSERT INTO "sqlite_sequence" VALUES('audit_entries',61);
INSERT INTO "sqlite_sequence" VALUES('staff',5);
INSERT INTO "sqlite_sequence" VALUES('patients',19);
INSERT INTO "sqlite_sequence" VALUES('enrolments',20);
INSERT INTO "sqlite_sequence" VALUES('wordings',4);
INSERT INTO "sqlite_sequence" VALUES('conversations',22);
INSERT INTO "sqlite_sequence" VALUES('messages',246);
INSERT INTO "sqlite_sequence" VALUES('alerts',8);
INSERT INTO "sqlite_sequence" VALUES('follow_ups',1);
INSERT INTO "sqlite_sequence" VALUES('filings',7);
INSERT INTO "sqlite_sequence" VALUES('watches',1);
INSERT INTO "sqlite_sequence" VALUES('answer_links',1);
COMMIT;
