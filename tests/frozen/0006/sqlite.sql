BEGIN TRANSACTION;
CREATE TABLE actions (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	case_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	owner TEXT NOT NULL, 
	due_on DATE NOT NULL, 
	indicator TEXT, 
	target DOUBLE, 
	done_on DATE, 
	CONSTRAINT fk_actions_case_id FOREIGN KEY(case_id) REFERENCES cases (id) ON DELETE CASCADE
);
INSERT INTO "actions" VALUES(1,1,'Einbau','Schicht','2024-01-01',NULL,1.0,'2024-01-02');
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0006');
CREATE TABLE cases (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	title TEXT NOT NULL, 
	indicator TEXT NOT NULL, 
	problem TEXT, 
	cause TEXT, 
	procedure TEXT, 
	lessons TEXT, 
	first_day DATE NOT NULL, 
	last_day DATE NOT NULL, 
	closed_on DATE, 
	evidence JSON, 
	unit_id INTEGER, 
	component_id INTEGER, 
	package_id INTEGER, 
	CONSTRAINT uq_cases_code UNIQUE (code), 
	CONSTRAINT fk_cases_unit_id FOREIGN KEY(unit_id) REFERENCES units (id), 
	CONSTRAINT fk_cases_component_id FOREIGN KEY(component_id) REFERENCES components (id), 
	CONSTRAINT fk_cases_package_id FOREIGN KEY(package_id) REFERENCES packages (id)
);
INSERT INTO "cases" VALUES(1,'F/1','Leckage','failures','a
''b''',NULL,NULL,NULL,'2023-01-01','2023-12-31','2024-05-01','{"first_day": "2023-01-01", "last_day": "2023-12-31", "made_at": "2026-12-21T09:56:45Z", "indicator": {"indicator": "failures", "trade": null, "name": "Failures", "group": "equipment", "definition": "Events of the kind failure. Several for one component at one moment count once.", "measured_in": "count", "better": "lower", "value": 4.0, "note": null, "target": null, "status": null, "benchmark": null, "benchmark_source": null, "previous": 0.0, "change": 4.0, "trend": [{"first_day": "2023-01-06", "last_day": "2023-02-04", "value": 0.0}, {"first_day": "2023-02-05", "last_day": "2023-03-06", "value": 0.0}, {"first_day": "2023-03-07", "last_day": "2023-04-05", "value": 1.0}, {"first_day": "2023-04-06", "last_day": "2023-05-05", "value": 0.0}, {"first_day": "2023-05-06", "last_day": "2023-06-04", "value": 0.0}, {"first_day": "2023-06-05", "last_day": "2023-07-04", "value": 1.0}, {"first_day": "2023-07-05", "last_day": "2023-08-03", "value": 0.0}, {"first_day": "2023-08-04", "last_day": "2023-09-02", "value": 1.0}, {"first_day": "2023-09-03", "last_day": "2023-10-02", "value": 0.0}, {"first_day": "2023-10-03", "last_day": "2023-11-01", "value": 0.0}, {"first_day": "2023-11-02", "last_day": "2023-12-01", "value": 0.0}, {"first_day": "2023-12-02", "last_day": "2023-12-31", "value": 1.0}]}, "failures": 4.0, "downtime_hours": 6.0, "maintenance_cost": 11.72, "production_loss": 7407.4068, "annual_cost": 7424.20839369863, "of": "failures", "by": "cause", "bars": [{"label": "No cause given", "unit": null, "component": null, "cause": null, "value": 4.0, "share_percent": 100.0, "cumulative_percent": 100.0, "abc": "A"}]}',1,1,1);
CREATE TABLE changes (
	id INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	actor TEXT NOT NULL, 
	request TEXT, 
	action TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	record_id INTEGER NOT NULL, 
	record TEXT NOT NULL, 
	"before" JSON NOT NULL, 
	"after" JSON NOT NULL, 
	CONSTRAINT pk_changes PRIMARY KEY (id)
);
INSERT INTO "changes" VALUES(1,'2026-12-21 09:56:33.000000','Stopwise itself',NULL,'added','token',1,'admin','{}','{"name":"admin","role":"admin"}');
INSERT INTO "changes" VALUES(2,'2026-12-21 09:56:39.000000','admin (token 1)','93f8d8041fdfa5ff','added','unit',1,'Ö/1','{}','{"unit":"Ö/1","name":"Mühle “Nord”","production_loss_per_hour":1234.5678,"mean_days_between_stops":10.0,"stop_interval_cv":1.0,"stop_hours":6.0,"observed_from":"2020-01-01T00:00:00Z","stop_hours_cv":0.0,"teams":1,"late_risk_percent":10.0}');
INSERT INTO "changes" VALUES(3,'2026-12-21 09:56:39.000000','admin (token 1)','035c76682942ed6a','added','package',1,'Ö/1 / A','{}','{"unit":"Ö/1","package":"A","cost":100.0,"hours":1.0,"last_done":"2023-01-01T06:30:00Z"}');
INSERT INTO "changes" VALUES(4,'2026-12-21 09:56:40.000000','admin (token 1)','4ed9e225a2b727bd','added','type',1,'seal','{}','{"type":"seal"}');
INSERT INTO "changes" VALUES(5,'2026-12-21 09:56:40.000000','admin (token 1)','4ed9e225a2b727bd','added','component',1,'Ö/1 / A','{}','{"unit":"Ö/1","component":"A","package":"A","type":"seal","on_failure":"replace","failure_cost":2000.0}');
INSERT INTO "changes" VALUES(6,'2026-12-21 09:56:40.000000','admin (token 1)','240a5831f992f0e5','added','package',2,'Ö/1 / B','{}','{"unit":"Ö/1","package":"B","cost":100.0,"hours":2.5,"last_done":"2023-02-01T00:00:00Z"}');
INSERT INTO "changes" VALUES(7,'2026-12-21 09:56:40.000000','admin (token 1)','6080d15b58a13850','added','component',2,'Ö/1 / B','{}','{"unit":"Ö/1","component":"B","package":"B","on_failure":"hidden","failure_cost":30.0,"mean_life_days":100.0,"shape":2.5,"confidence":"low"}');
INSERT INTO "changes" VALUES(8,'2026-12-21 09:56:40.000000','admin (token 1)','f63c46f81fcf46d1','added','event',1,'Ö/1 / A / 20 Mar 2023, 23:59','{}','{"date":"2023-03-20T23:59:59Z","unit":"Ö/1","component":"A","kind":"failure","renewed":true,"cost":-0.07,"downtime_hours":1.5,"description":"a\n''b'' 5%"}');
INSERT INTO "changes" VALUES(9,'2026-12-21 09:56:40.000000','admin (token 1)','f82a2a0597a5be33','added','event',2,'Ö/1 / A / 25 Jun 2023, 23:59','{}','{"date":"2023-06-25T23:59:59Z","unit":"Ö/1","component":"A","kind":"failure","renewed":true,"cost":-0.07,"downtime_hours":1.5,"description":"a\n''b'' 5%"}');
INSERT INTO "changes" VALUES(10,'2026-12-21 09:56:40.000000','admin (token 1)','300a849d21e292df','added','event',3,'Ö/1 / A / 1 Sep 2023, 23:59','{}','{"date":"2023-09-01T23:59:59Z","unit":"Ö/1","component":"A","kind":"failure","renewed":true,"cost":-0.07,"downtime_hours":1.5,"description":"a\n''b'' 5%"}');
INSERT INTO "changes" VALUES(11,'2026-12-21 09:56:40.000000','admin (token 1)','622ca6085efcb16c','added','event',4,'Ö/1 / A / 24 Dec 2023, 23:59','{}','{"date":"2023-12-24T23:59:59Z","unit":"Ö/1","component":"A","kind":"failure","renewed":true,"cost":-0.07,"downtime_hours":1.5,"description":"a\n''b'' 5%"}');
INSERT INTO "changes" VALUES(12,'2026-12-21 09:56:40.000000','admin (token 1)','d9177fb3e08d58e4','added','plan',1,'Ö/1 / work list 1','{}','{"at":"2024-01-10T00:00:00Z","hours":4.0,"selected":["B"]}');
INSERT INTO "changes" VALUES(13,'2026-12-21 09:56:40.000000','admin (token 1)','a91b39c4a982b233','added','plan',2,'Ö/1 / work list 2','{}','{"at":"2024-01-10T00:00:00Z","hours":3.0,"selected":["B"]}');
INSERT INTO "changes" VALUES(14,'2026-12-21 09:56:40.000000','admin (token 1)','b2246e576ee8717d','added','stop',1,'Ö/1 / 10 Jan 2024','{}','{"date":"2024-01-10T00:00:00Z","unit":"Ö/1","hours":4.0,"cause":"No logs"}');
INSERT INTO "changes" VALUES(15,'2026-12-21 09:56:40.000000','admin (token 1)','b2246e576ee8717d','added','event',5,'Ö/1 / B / 10 Jan 2024, 04:00','{}','{"date":"2024-01-10T04:00:00Z","unit":"Ö/1","component":"B","kind":"failure","renewed":true,"description":"Found failed","reference":"Stopwise plan 1"}');
INSERT INTO "changes" VALUES(16,'2026-12-21 09:56:40.000000','admin (token 1)','b2246e576ee8717d','added','event',6,'Ö/1 / B / 10 Jan 2024, 04:00','{}','{"date":"2024-01-10T04:00:00Z","unit":"Ö/1","component":"B","kind":"preventive","renewed":true,"cost":100.0,"description":"B","reference":"Stopwise plan 1"}');
INSERT INTO "changes" VALUES(17,'2026-12-21 09:56:40.000000','admin (token 1)','b2246e576ee8717d','changed','plan',1,'Ö/1 / work list 1','{"recorded":false}','{"recorded":true,"done":["B"]}');
INSERT INTO "changes" VALUES(18,'2026-12-21 09:56:40.000000','admin (token 1)','62e2744c3b37d358','changed','settings',1,'Settings','{"timezone":"UTC","currency":"$","decimal_mark":"point","date_order":null}','{"timezone":"Europe/Berlin","currency":"€","decimal_mark":"comma","date_order":"day-first"}');
INSERT INTO "changes" VALUES(19,'2026-12-21 09:56:40.000000','admin (token 1)','9b980c6c8cdd18f5','added','person',1,'fitter','{}','{"username":"fitter","role":"planner","active":true}');
INSERT INTO "changes" VALUES(20,'2026-12-21 09:56:40.000000','admin (token 1)','751565c1f1248e52','changed','person',1,'fitter','{}','{"password_link":"made"}');
INSERT INTO "changes" VALUES(21,'2026-12-21 09:56:40.000000','fitter','409fba3908451655','changed','person',1,'fitter','{}','{"password":"chosen"}');
INSERT INTO "changes" VALUES(22,'2026-12-21 09:56:43.000000','admin (token 1)','job:1','changed','type',1,'seal','{"name":null}','{"name":"Shaft seal"}');
INSERT INTO "changes" VALUES(23,'2026-12-21 09:56:43.000000','admin (token 1)','bf438e16fcf423ac','added','type',2,'bearing','{}','{"type":"bearing","ages_by":"days","lifetime_family":"weibull"}');
INSERT INTO "changes" VALUES(24,'2026-12-21 09:56:43.000000','admin (token 1)','d23d7defe4c024e5','added','rule',1,'dichtung','{}','{"words":"dichtung","without":"neu","component":"A","renewed":false,"unit":"Ö/1"}');
INSERT INTO "changes" VALUES(25,'2026-12-21 09:56:43.000000','admin (token 1)','310dcda3a1d98a22','added','mapping',1,'Werk 1','{}','{"table":"events","kinds":"{\"Z9\": \"other\"}","credits_are_other":true,"create_unknown":false,"match_work":false}');
INSERT INTO "changes" VALUES(26,'2026-12-21 09:56:45.000000','admin (token 1)','job:2','added','event',7,'Ö/1 / A / 1 Jul 2023','{}','{"date":"2023-06-30T22:00:00Z","unit":"Ö/1","component":"A","kind":"other","renewed":false,"cost":1200.5,"description":"Dichtung geprüft"}');
INSERT INTO "changes" VALUES(27,'2026-12-21 09:56:45.000000','admin (token 1)','ebc2c99576e084c4','changed','event',7,'Ö/1 / A / 1 Jul 2023','{"cost":1200.5}','{"cost":12.0}');
INSERT INTO "changes" VALUES(28,'2026-12-21 09:56:45.000000','admin (token 1)','70baeb27ca7377b3','changed','unit',1,'Ö/1','{"meter":null}','{"meter":"hours"}');
INSERT INTO "changes" VALUES(29,'2026-12-21 09:56:45.000000','admin (token 1)','f5de87caa8dac438','changed','type',2,'bearing','{"ages_by":"days","lifetime_family":"weibull"}','{"ages_by":"hours","lifetime_family":"gamma"}');
INSERT INTO "changes" VALUES(30,'2026-12-21 09:56:45.000000','admin (token 1)','49f8d16686f95f83','changed','type',2,'bearing','{"mean_life_usage":null,"shape":null,"confidence":null}','{"mean_life_usage":3000.0,"shape":2.5,"confidence":"medium"}');
INSERT INTO "changes" VALUES(31,'2026-12-21 09:56:45.000000','admin (token 1)','1d5aad867263f052','added','package',3,'Ö/1 / C','{}','{"unit":"Ö/1","package":"C","cost":100.0,"hours":1.0,"last_done":"2022-12-31T23:00:00Z"}');
INSERT INTO "changes" VALUES(32,'2026-12-21 09:56:45.000000','admin (token 1)','c49c15c87a070077','added','component',3,'Ö/1 / C','{}','{"unit":"Ö/1","component":"C","package":"C","type":"bearing","on_failure":"replace","failure_cost":2000.0}');
INSERT INTO "changes" VALUES(33,'2026-12-21 09:56:45.000000','admin (token 1)','281bcf53ec463b71','added','reading',1,'Ö/1 / 1 Jan 2023','{}','{"date":"2022-12-31T23:00:00Z","unit":"Ö/1","meter_reading":100.5,"new_meter":false}');
INSERT INTO "changes" VALUES(34,'2026-12-21 09:56:45.000000','admin (token 1)','e0b68fd4a511ecb1','added','reading',2,'Ö/1 / 1 Jan 2024','{}','{"date":"2023-12-31T23:00:00Z","unit":"Ö/1","meter_reading":4000.0,"new_meter":false}');
INSERT INTO "changes" VALUES(35,'2026-12-21 09:56:45.000000','admin (token 1)','d9bea15ace206bcc','added','reading',3,'Ö/1 / 1 Jun 2024','{}','{"date":"2024-05-31T22:00:00Z","unit":"Ö/1","meter_reading":900.0,"new_meter":true}');
INSERT INTO "changes" VALUES(36,'2026-12-21 09:56:45.000000','admin (token 1)','e2278ce052f732ab','added','omission',1,'Ö/1 / A / 1 May 2023','{}','{"date":"2023-04-30T22:00:00Z","unit":"Ö/1","component":"A","left_out_because":"Vom Stapler gerammt","keep_as_survivor":true}');
INSERT INTO "changes" VALUES(37,'2026-12-21 09:56:45.000000','admin (token 1)','05e4565870f5aab5','changed','unit',1,'Ö/1','{"stop_hours_cv":0.0,"teams":1,"late_risk_percent":10.0}','{"stop_hours_cv":0.5,"teams":2,"late_risk_percent":2.5}');
INSERT INTO "changes" VALUES(38,'2026-12-21 09:56:45.000000','admin (token 1)','b19187dca99927b8','changed','type',1,'seal','{"in_stock":null}','{"in_stock":3}');
INSERT INTO "changes" VALUES(39,'2026-12-21 09:56:45.000000','admin (token 1)','b126a1a6db677960','added','trade',1,'Ö/1 / Schlosser','{}','{"unit":"Ö/1","trade":"Schlosser","teams":3}');
INSERT INTO "changes" VALUES(40,'2026-12-21 09:56:45.000000','admin (token 1)','9f6cc40615f959de','added','setup',1,'Ö/1 / Gerüst','{}','{"unit":"Ö/1","setup":"Gerüst","name":"Gerüst “Süd”","cost":40.0625}');
INSERT INTO "changes" VALUES(41,'2026-12-21 09:56:45.000000','admin (token 1)','9c2174838f301a64','changed','package',1,'Ö/1 / A','{"trade":null,"setup":null,"fixed_interval_days":null}','{"trade":"Schlosser","setup":"Gerüst","fixed_interval_days":182.5}');
INSERT INTO "changes" VALUES(42,'2026-12-21 09:56:45.000000','admin (token 1)','e254a5693d4ea69c','added','trade',2,'Ö/1 / Elektro','{}','{"unit":"Ö/1","trade":"Elektro"}');
INSERT INTO "changes" VALUES(43,'2026-12-21 09:56:45.000000','admin (token 1)','e254a5693d4ea69c','changed','package',2,'Ö/1 / B','{"trade":null,"setup":null,"legal_interval_days":null}','{"trade":"Elektro","setup":"Gerüst","legal_interval_days":730.0}');
INSERT INTO "changes" VALUES(44,'2026-12-21 09:56:45.000000','admin (token 1)','691a7964e3d57aac','added','tie',1,'Ö/1 / A / needs / B','{}','{"unit":"Ö/1","package":"A","kind":"needs","other_package":"B"}');
INSERT INTO "changes" VALUES(45,'2026-12-21 09:56:45.000000','admin (token 1)','26d9f170f1639800','added','tie',2,'Ö/1 / C / excludes / A','{}','{"unit":"Ö/1","package":"C","kind":"excludes","other_package":"A"}');
INSERT INTO "changes" VALUES(46,'2026-12-21 09:56:45.000000','admin (token 1)','7a770611e5ab7d41','added','measure',1,'Ausschuß','{}','{"measure":"Ausschuß","name":"Ausschuß “Nord”","measured_in":"t","combined_by":"sum","better":"lower","definition":"a\nb"}');
INSERT INTO "changes" VALUES(47,'2026-12-21 09:56:45.000000','admin (token 1)','ea2bc3d805a19ee8','added','measurement',1,'Ausschuß / Ö/1 / 1 Jun 2023, 06:30','{}','{"measure":"Ausschuß","date":"2023-06-01T04:30:00Z","unit":"Ö/1","value":-0.125}');
INSERT INTO "changes" VALUES(48,'2026-12-21 09:56:45.000000','admin (token 1)','1031fcf1fc881ee1','added','target',1,'trade_hours / Ö/1 / Elektro','{}','{"indicator":"trade_hours","unit":"Ö/1","trade":"Elektro","year":2023,"value":80.5}');
INSERT INTO "changes" VALUES(49,'2026-12-21 09:56:45.000000','admin (token 1)','bf171cda02862dac','added','target',2,'Ausschuß','{}','{"indicator":"Ausschuß","benchmark":3.0,"benchmark_source":"Verband"}');
INSERT INTO "changes" VALUES(50,'2026-12-21 09:56:45.000000','admin (token 1)','7c5d372ce16fc2d1','added','case',1,'F/1','{}','{"case":"F/1","title":"Leckage","problem":"a\n''b''","indicator":"failures","unit":"Ö/1","component":"A","first_day":"2023-01-01","last_day":"2023-12-31","package":"A","closed_on":"2024-05-01"}');
INSERT INTO "changes" VALUES(51,'2026-12-21 09:56:46.000000','admin (token 1)','7c5d372ce16fc2d1','added','mode',1,'F/1 / No cause given','{}','{"case":"F/1","name":"No cause given","part":"seal","effect":"4 failures, each about 1,5 h down and €1.850.","severity":5,"occurrence":7,"detection":7}');
INSERT INTO "changes" VALUES(52,'2026-12-21 09:56:46.000000','admin (token 1)','c37e3b3149bf5256','added','factor',1,'F/1 / Spülung','{}','{"case":"F/1","name":"Spülung","branch":"method","confirmed":true}');
INSERT INTO "changes" VALUES(53,'2026-12-21 09:56:46.000000','admin (token 1)','3cd8e1a3aeb23a86','added','remedy',1,'F/1 / Sperrwasser','{}','{"case":"F/1","name":"Sperrwasser","annual_saving_low":10.0625,"annual_saving_high":90.0,"investment":70.0,"depreciation_years":2.5,"extra_annual_cost":0.0,"chosen":true}');
INSERT INTO "changes" VALUES(54,'2026-12-21 09:56:46.000000','admin (token 1)','4ac2e663d5fda34a','added','action',1,'F/1 / Einbau','{}','{"case":"F/1","name":"Einbau","owner":"Schicht","due_on":"2024-01-01","target":1.0,"done_on":"2024-01-02"}');
CREATE TABLE components (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	unit_id INTEGER NOT NULL, 
	package_id INTEGER, 
	type_id INTEGER, 
	on_failure TEXT NOT NULL, 
	failure_cost BIGINT, 
	failure_downtime_hours DOUBLE, 
	mean_life_days DOUBLE, 
	shape DOUBLE, 
	confidence TEXT, mean_life_usage DOUBLE, 
	CONSTRAINT fk_components_package_id FOREIGN KEY(package_id) REFERENCES packages (id), 
	CONSTRAINT fk_components_type_id FOREIGN KEY(type_id) REFERENCES types (id), 
	CONSTRAINT fk_components_unit_id FOREIGN KEY(unit_id) REFERENCES units (id) ON DELETE CASCADE, 
	CONSTRAINT uq_components_unit_id_code UNIQUE (unit_id, code)
);
INSERT INTO "components" VALUES(1,'A',1,1,1,'replace',20000000,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "components" VALUES(2,'B',1,2,NULL,'hidden',300000,NULL,100.0,2.5,'low',NULL);
INSERT INTO "components" VALUES(3,'C',1,3,2,'replace',20000000,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE derived (
	fingerprint TEXT NOT NULL, 
	result JSON NOT NULL, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT pk_derived PRIMARY KEY (fingerprint)
);
INSERT INTO "derived" VALUES('0dc4bf90f69c693bc41f6b47791655c3','{"source": "fit", "family": "weibull", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245, "ageing": "wears_out", "oldest_age_days": 114.0, "trend": null, "conflict": null, "ages_by": "days", "usage_per_day": null}','2026-12-21 09:56:40.000000');
INSERT INTO "derived" VALUES('86d4bb019e1826f2203b5ff5d577feb9','{"source": "blend", "family": "weibull", "shape": 2.5, "scale": 112.70604979860272, "mean_life_days": 100.0, "failures": 0, "lives": 0, "shape_low": 1.2496162387331107, "shape_high": 5.0058547287476065, "ageing": "wears_out", "oldest_age_days": null, "trend": null, "conflict": null, "ages_by": "days", "usage_per_day": null}','2026-12-21 09:56:40.000000');
INSERT INTO "derived" VALUES('fcb7affe5e9b675695431912b9b3710d','{"hour_price": 0.0, "trade_prices": [[null, 0.0]], "lower_bound": 6.534858274502442, "bound_is_proven": true, "limits": [{"interval": 31.43380373956291, "cost_rate": 3.280978980012128, "run_to_failure_cost_rate": 22.34005420165604, "charged_rate": 3.280978980012128, "frequency": 0.02381773377080764, "surcharge": 0.0, "hour_charge": 0.0, "by_age": true, "crowded_out": false, "stops": {"mean_interval": 10.0, "cv": 1.0}, "latest": null}, {"interval": 36.23687295747946, "cost_rate": 3.2538792944903134, "run_to_failure_cost_rate": 30.0, "charged_rate": 3.2538792944903134, "frequency": 0.021779637679095486, "surcharge": 0.0, "hour_charge": 0.0, "by_age": false, "crowded_out": false, "stops": {"mean_interval": 10.0, "cv": 1.0}, "latest": null}], "refusals": [null, null]}','2026-12-21 09:56:40.000000');
INSERT INTO "derived" VALUES('c1c3c6ade3decf6a1c5bc783352e78a3','{"low": 11.292736442471938, "high": 47.85189310125941, "chance_it_pays": 0.9861111111111112, "worth_of_knowing": [0.5518245414095709]}','2026-12-21 09:56:40.000000');
INSERT INTO "derived" VALUES('f91885b3458d91f70f4c5b59ef143515','{"low": 10.566059048740858, "high": 122.08224408231145, "chance_it_pays": 1.0, "worth_of_knowing": [0.6704131988282029]}','2026-12-21 09:56:40.000000');
INSERT INTO "derived" VALUES('41d36cfa5804bc9bdc133f76b55c2d77','{"source": "blend", "family": "weibull", "shape": 2.5128911938062117, "scale": 4323.415516849625, "mean_life_days": 3836.501664428507, "failures": 0, "lives": 1, "shape_low": 1.6767281278157635, "shape_high": 3.6928420733933773, "ageing": "wears_out", "oldest_age_days": 3954.037976418988, "trend": null, "conflict": null, "ages_by": "days", "usage_per_day": null}','2026-12-21 09:56:46.000000');
INSERT INTO "derived" VALUES('5c4f64dd6a78f00af5754301043a23f4','{"source": "fit", "family": "weibull", "shape": 5.0859937577791605, "scale": 101.5294749519031, "mean_life_days": 93.31302770903238, "failures": 3, "lives": 5, "shape_low": 1.615024820260944, "shape_high": 10.994418439203123, "ageing": "wears_out", "oldest_age_days": 114.0, "trend": null, "conflict": null, "ages_by": "days", "usage_per_day": null}','2026-12-21 09:56:46.000000');
INSERT INTO "derived" VALUES('98f620df61f9dc37666f4eb16604f917','{"source": "blend", "family": "weibull", "shape": 2.500001328759872, "scale": 112.70583762445352, "mean_life_days": 99.99981305059862, "failures": 1, "lives": 1, "shape_low": 1.2539900785306923, "shape_high": 5.016411630031431, "ageing": "wears_out", "oldest_age_days": 343.1666666666667, "trend": null, "conflict": null, "ages_by": "days", "usage_per_day": null}','2026-12-21 09:56:46.000000');
INSERT INTO "derived" VALUES('460461968b481c01917cbfd836486dfb','{"interval": 35.96134656130821, "cost_rate": 3.2106929873705328, "never": 30.0}','2026-12-21 09:56:46.000000');
INSERT INTO "derived" VALUES('89bee2f070dc2e6241289b72083303bf','{"interval": 180.93819775708582, "cost_rate": 0.8807139415418794, "never": 3.087541994267454}','2026-12-21 09:56:46.000000');
INSERT INTO "derived" VALUES('db4655254121e75c5760fb5d0c032df1','{"interval": 34.440538253449645, "cost_rate": 4.36123332842236, "never": 21.43323444863859}','2026-12-21 09:56:46.000000');
INSERT INTO "derived" VALUES('1adfc04bec5f666ce97063f31fd4394a','{"low": 10.318467430935947, "high": 105.52556689907946, "chance_it_pays": 1.0, "worth_of_knowing": [0.6276289421862472]}','2026-12-21 09:56:46.000000');
INSERT INTO "derived" VALUES('32b250e91528e061cc190a87bdff7a41','{"low": 97.27395049908522, "high": 360.658649697663, "chance_it_pays": 1.0, "worth_of_knowing": [0.055801417599763245]}','2026-12-21 09:56:46.000000');
INSERT INTO "derived" VALUES('8b32d9091c3b004d0604d774f4e1882e','{"low": 15.927017326975616, "high": null, "chance_it_pays": 0.9375, "worth_of_knowing": [1.8503627498615445]}','2026-12-21 09:56:46.000000');
CREATE TABLE draft_files (
	id INTEGER NOT NULL, 
	draft_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_draft_files PRIMARY KEY (id), 
	CONSTRAINT fk_draft_files_draft_id FOREIGN KEY(draft_id) REFERENCES drafts (id) ON DELETE CASCADE
);
INSERT INTO "draft_files" VALUES(1,1,'orders.csv',X'446174756D3B416E6C6167653B4172743B546578743B4B6F7374656E0A30312E30372E323032333BD62F313B5A393B4469636874756E672067657072FC66743B312E3230302C35300A62616C643BD62F313B5A393B3B0A');
CREATE TABLE drafts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	title TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	actor TEXT NOT NULL, 
	is_large BOOLEAN NOT NULL, 
	choices JSON NOT NULL, 
	review JSON, 
	bad_rows BLOB, 
	job_id INTEGER, 
	import_id INTEGER, 
	CONSTRAINT fk_drafts_import_id FOREIGN KEY(import_id) REFERENCES imports (id), 
	CONSTRAINT fk_drafts_job_id FOREIGN KEY(job_id) REFERENCES jobs (id)
);
INSERT INTO "drafts" VALUES(1,'orders.csv','2026-12-21 09:56:45.000000','admin (token 1)',0,'{}',NULL,NULL,NULL,NULL);
CREATE TABLE event_origins (
	event_id INTEGER NOT NULL, 
	digest BIGINT NOT NULL, 
	seconds BIGINT NOT NULL, 
	component TEXT, 
	CONSTRAINT pk_event_origins PRIMARY KEY (event_id), 
	CONSTRAINT fk_event_origins_event_id FOREIGN KEY(event_id) REFERENCES events (id) ON DELETE CASCADE
);
INSERT INTO "event_origins" VALUES(7,-562180688359382327,1688162400,NULL);
CREATE TABLE events (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	date DATETIME NOT NULL, 
	unit_id INTEGER NOT NULL, 
	component_id INTEGER, 
	kind TEXT NOT NULL, 
	renewed BOOLEAN NOT NULL, 
	cost BIGINT, 
	downtime_hours DOUBLE, 
	cause TEXT, 
	description TEXT, 
	reference TEXT, 
	CONSTRAINT fk_events_component_id FOREIGN KEY(component_id) REFERENCES components (id), 
	CONSTRAINT fk_events_unit_id FOREIGN KEY(unit_id) REFERENCES units (id)
);
INSERT INTO "events" VALUES(1,'2023-03-20 23:59:59.000000',1,1,'failure',1,-700,1.5,NULL,'a
''b'' 5%',NULL);
INSERT INTO "events" VALUES(2,'2023-06-25 23:59:59.000000',1,1,'failure',1,-700,1.5,NULL,'a
''b'' 5%',NULL);
INSERT INTO "events" VALUES(3,'2023-09-01 23:59:59.000000',1,1,'failure',1,-700,1.5,NULL,'a
''b'' 5%',NULL);
INSERT INTO "events" VALUES(4,'2023-12-24 23:59:59.000000',1,1,'failure',1,-700,1.5,NULL,'a
''b'' 5%',NULL);
INSERT INTO "events" VALUES(5,'2024-01-10 04:00:00.000000',1,2,'failure',1,NULL,NULL,NULL,'Found failed','Stopwise plan 1');
INSERT INTO "events" VALUES(6,'2024-01-10 04:00:00.000000',1,2,'preventive',1,1000000,NULL,NULL,'B','Stopwise plan 1');
INSERT INTO "events" VALUES(7,'2023-06-30 22:00:00.000000',1,1,'other',0,120000,NULL,NULL,'Dichtung geprüft',NULL);
CREATE TABLE factors (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	case_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	branch TEXT NOT NULL, 
	confirmed BOOLEAN NOT NULL, 
	CONSTRAINT fk_factors_case_id FOREIGN KEY(case_id) REFERENCES cases (id) ON DELETE CASCADE
);
INSERT INTO "factors" VALUES(1,1,'Spülung','method',1);
CREATE TABLE guesses (
	id INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	username_digest TEXT NOT NULL, 
	address TEXT NOT NULL, 
	CONSTRAINT pk_guesses PRIMARY KEY (id)
);
CREATE TABLE imports (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	title TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	actor TEXT NOT NULL, 
	request TEXT NOT NULL, 
	first_change_id INTEGER NOT NULL, 
	last_change_id INTEGER NOT NULL, 
	added INTEGER NOT NULL, 
	changed INTEGER NOT NULL, 
	skipped INTEGER NOT NULL, 
	report JSON NOT NULL, 
	bad_rows BLOB, 
	origins_before JSON NOT NULL, 
	undone_at DATETIME, 
	undo_notes JSON NOT NULL
);
INSERT INTO "imports" VALUES(1,'types.csv','2026-12-21 09:56:43.000000','admin (token 1)','job:1',22,22,0,1,0,'{"tables": {"types": {"added": 0, "changed": 1, "same": 0}}, "notes": [], "files": [{"added": 0, "changed": 1, "same": 0, "title": "types.csv", "mapping": {"table": "types", "header_row": null, "encoding": null, "columns": {"type": "type", "name": "name"}, "constants": {}, "kinds": {}, "statuses": {}, "date_orders": {}, "decimal_marks": {}, "credits_are_other": true, "create_unknown": false, "match_work": false}, "header_row": 1, "code_page": null, "samples": {"type": ["seal"], "name": ["Shaft seal"]}, "rows": 1, "left_out": {}, "bad": 0, "repeated": 0, "cost": null, "downtime_hours": null, "kinds": {}, "kind_codes": [], "status_codes": [], "notations": [], "changes": ["Row 2 (seal): name blank \u2192 Shaft seal"], "recorded_work": [], "questions": [], "problems": [], "faults": [], "warnings": [], "notes": [], "preview": [{"row": 2, "outcome": "changed", "cells": {"type": "seal", "name": "Shaft seal"}}]}]}',NULL,'[]',NULL,'[]');
INSERT INTO "imports" VALUES(2,'orders.csv','2026-12-21 09:56:45.000000','admin (token 1)','job:2',26,26,1,0,1,'{"tables": {"events": {"added": 1, "changed": 0, "same": 0}}, "notes": ["orders.csv: it is not Unicode, and was read as Western European (cp1252).", "orders.csv: read Datum as date, Anlage as unit, Art as kind, Text as description and Kosten as cost.", "orders.csv: text rules gave a component to 1 new order."], "files": [{"added": 1, "changed": 0, "same": 0, "title": "orders.csv", "mapping": {"table": "events", "header_row": null, "encoding": null, "columns": {"Datum": "date", "Anlage": "unit", "Art": "kind", "Text": "description", "Kosten": "cost"}, "constants": {}, "kinds": {"Z9": "other"}, "statuses": {}, "date_orders": {}, "decimal_marks": {}, "credits_are_other": true, "create_unknown": false, "match_work": false}, "header_row": 1, "code_page": "cp1252", "samples": {"Datum": ["01.07.2023", "bald"], "Anlage": ["\u00d6/1"], "Art": ["Z9"], "Text": ["Dichtung gepr\u00fcft"], "Kosten": ["1.200,50"]}, "rows": 2, "left_out": {}, "bad": 1, "repeated": 0, "cost": 1200.5, "downtime_hours": null, "kinds": {"other": 1}, "kind_codes": [{"code": "Z9", "rows": 2, "meaning": "other", "examples": ["Dichtung gepr\u00fcft"]}], "status_codes": [], "notations": [], "changes": [], "recorded_work": [], "questions": [], "problems": [], "faults": ["orders.csv, row 3, column Datum: Must be a date such as 2025-03-31, or 2025-03-31 14:30. Found \u201cbald\u201d."], "warnings": [], "notes": ["orders.csv: it is not Unicode, and was read as Western European (cp1252).", "orders.csv: read Datum as date, Anlage as unit, Art as kind, Text as description and Kosten as cost.", "orders.csv: text rules gave a component to 1 new order."], "preview": [{"row": 2, "outcome": "added", "cells": {"date": "1 Jul 2023", "unit": "\u00d6/1", "component": "A", "kind": "other", "renewed": "no", "cost": "\u20ac1.200,50", "description": "Dichtung gepr\u00fcft"}}, {"row": 3, "outcome": "bad", "cells": {"date": "\u2013", "unit": "\u00d6/1", "component": "\u2013", "kind": "other", "renewed": "yes", "cost": "\u2013", "description": "\u2013"}}]}]}',X'EFBBBF73746F70776973655F726F773B73746F70776973655F726561736F6E3B446174756D3B416E6C6167653B4172743B546578743B4B6F7374656E0D0A333B446174756D3A204D75737420626520612064617465207375636820617320323032352D30332D33312C206F7220323032352D30332D33312031343A33302E20466F756E6420E2809C62616C64E2809D2E3B62616C643BC3962F313B5A393B3B0D0A','[]',NULL,'[]');
CREATE TABLE job_files (
	id INTEGER NOT NULL, 
	job_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_job_files PRIMARY KEY (id), 
	CONSTRAINT fk_job_files_job_id FOREIGN KEY(job_id) REFERENCES jobs (id)
);
CREATE TABLE jobs (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	task TEXT NOT NULL, 
	title TEXT NOT NULL, 
	started_by TEXT NOT NULL, 
	status TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	stage TEXT, 
	progress DOUBLE, 
	created_at DATETIME NOT NULL, 
	finished_at DATETIME, 
	error TEXT, 
	messages JSON NOT NULL, 
	result JSON NOT NULL
, arguments JSON DEFAULT '{}' NOT NULL);
INSERT INTO "jobs" VALUES(1,'import','Import types.csv','admin (token 1)','done',1,NULL,NULL,'2026-12-21 09:56:40.000000','2026-12-21 09:56:43.000000',NULL,'["types: 0 added, 1 changed, 0 already there"]','{"tables": {"types": {"added": 0, "changed": 1, "same": 0}}, "notes": [], "files": [{"added": 0, "changed": 1, "same": 0, "title": "types.csv", "mapping": {"table": "types", "header_row": null, "encoding": null, "columns": {"type": "type", "name": "name"}, "constants": {}, "kinds": {}, "statuses": {}, "date_orders": {}, "decimal_marks": {}, "credits_are_other": true, "create_unknown": false, "match_work": false}, "header_row": 1, "code_page": null, "samples": {"type": ["seal"], "name": ["Shaft seal"]}, "rows": 1, "left_out": {}, "bad": 0, "repeated": 0, "cost": null, "downtime_hours": null, "kinds": {}, "kind_codes": [], "status_codes": [], "notations": [], "changes": ["Row 2 (seal): name blank \u2192 Shaft seal"], "recorded_work": [], "questions": [], "problems": [], "faults": [], "warnings": [], "notes": [], "preview": [{"row": 2, "outcome": "changed", "cells": {"type": "seal", "name": "Shaft seal"}}]}], "import": 1, "errors": []}','{}');
INSERT INTO "jobs" VALUES(2,'import','Import orders.csv','admin (token 1)','done',1,NULL,NULL,'2026-12-21 09:56:43.000000','2026-12-21 09:56:45.000000',NULL,'["events: 1 added, 0 changed, 0 already there", "orders.csv: it is not Unicode, and was read as Western European (cp1252).", "orders.csv: read Datum as date, Anlage as unit, Art as kind, Text as description and Kosten as cost.", "orders.csv: text rules gave a component to 1 new order."]','{"tables": {"events": {"added": 1, "changed": 0, "same": 0}}, "notes": ["orders.csv: it is not Unicode, and was read as Western European (cp1252).", "orders.csv: read Datum as date, Anlage as unit, Art as kind, Text as description and Kosten as cost.", "orders.csv: text rules gave a component to 1 new order."], "files": [{"added": 1, "changed": 0, "same": 0, "title": "orders.csv", "mapping": {"table": "events", "header_row": null, "encoding": null, "columns": {"Datum": "date", "Anlage": "unit", "Art": "kind", "Text": "description", "Kosten": "cost"}, "constants": {}, "kinds": {"Z9": "other"}, "statuses": {}, "date_orders": {}, "decimal_marks": {}, "credits_are_other": true, "create_unknown": false, "match_work": false}, "header_row": 1, "code_page": "cp1252", "samples": {"Datum": ["01.07.2023", "bald"], "Anlage": ["\u00d6/1"], "Art": ["Z9"], "Text": ["Dichtung gepr\u00fcft"], "Kosten": ["1.200,50"]}, "rows": 2, "left_out": {}, "bad": 1, "repeated": 0, "cost": 1200.5, "downtime_hours": null, "kinds": {"other": 1}, "kind_codes": [{"code": "Z9", "rows": 2, "meaning": "other", "examples": ["Dichtung gepr\u00fcft"]}], "status_codes": [], "notations": [], "changes": [], "recorded_work": [], "questions": [], "problems": [], "faults": ["orders.csv, row 3, column Datum: Must be a date such as 2025-03-31, or 2025-03-31 14:30. Found \u201cbald\u201d."], "warnings": [], "notes": ["orders.csv: it is not Unicode, and was read as Western European (cp1252).", "orders.csv: read Datum as date, Anlage as unit, Art as kind, Text as description and Kosten as cost.", "orders.csv: text rules gave a component to 1 new order."], "preview": [{"row": 2, "outcome": "added", "cells": {"date": "1 Jul 2023", "unit": "\u00d6/1", "component": "A", "kind": "other", "renewed": "no", "cost": "\u20ac1.200,50", "description": "Dichtung gepr\u00fcft"}}, {"row": 3, "outcome": "bad", "cells": {"date": "\u2013", "unit": "\u00d6/1", "component": "\u2013", "kind": "other", "renewed": "yes", "cost": "\u2013", "description": "\u2013"}}]}], "import": 2, "errors": []}','{"mapping": "Werk 1", "skip_bad_rows": true}');
CREATE TABLE links (
	id INTEGER NOT NULL, 
	digest TEXT NOT NULL, 
	person_id INTEGER, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_links PRIMARY KEY (id), 
	CONSTRAINT fk_links_person_id FOREIGN KEY(person_id) REFERENCES people (id) ON DELETE CASCADE, 
	CONSTRAINT uq_links_digest UNIQUE (digest)
);
INSERT INTO "links" VALUES(1,'7c821471a2d84ec5bf55329ba398440788ba508e665ae55f7bae8c535e46b15a',NULL,'2026-12-24 09:56:36.000000');
CREATE TABLE mappings (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	content JSON NOT NULL, 
	CONSTRAINT uq_mappings_code UNIQUE (code)
);
INSERT INTO "mappings" VALUES(1,'Werk 1','{"table": "events", "header_row": null, "encoding": null, "columns": {}, "constants": {}, "kinds": {"Z9": "other"}, "statuses": {}, "date_orders": {}, "decimal_marks": {}, "credits_are_other": true, "create_unknown": false, "match_work": false}');
CREATE TABLE measurements (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	date DATETIME NOT NULL, 
	value DOUBLE NOT NULL, 
	measure_id INTEGER NOT NULL, 
	unit_id INTEGER, 
	CONSTRAINT fk_measurements_measure_id FOREIGN KEY(measure_id) REFERENCES measures (id), 
	CONSTRAINT fk_measurements_unit_id FOREIGN KEY(unit_id) REFERENCES units (id)
);
INSERT INTO "measurements" VALUES(1,'2023-06-01 04:30:00.000000',-0.125,1,1);
CREATE TABLE measures (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	name TEXT NOT NULL, 
	combined_by TEXT NOT NULL, 
	better TEXT NOT NULL, 
	measured_in TEXT, 
	definition TEXT, 
	CONSTRAINT uq_measures_code UNIQUE (code)
);
INSERT INTO "measures" VALUES(1,'Ausschuß','Ausschuß “Nord”','sum','lower','t','a
b');
CREATE TABLE modes (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	case_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	part TEXT, 
	effect TEXT, 
	severity INTEGER, 
	occurrence INTEGER, 
	detection INTEGER, 
	CONSTRAINT fk_modes_case_id FOREIGN KEY(case_id) REFERENCES cases (id) ON DELETE CASCADE
);
INSERT INTO "modes" VALUES(1,1,'No cause given','seal','4 failures, each about 1,5 h down and €1.850.',5,7,7);
CREATE TABLE omissions (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	date DATETIME NOT NULL, 
	unit_id INTEGER NOT NULL, 
	component_id INTEGER NOT NULL, 
	left_out_because TEXT NOT NULL, 
	keep_as_survivor BOOLEAN NOT NULL, 
	CONSTRAINT fk_omissions_component_id FOREIGN KEY(component_id) REFERENCES components (id), 
	CONSTRAINT fk_omissions_unit_id FOREIGN KEY(unit_id) REFERENCES units (id), 
	CONSTRAINT uq_omissions_component_id_date UNIQUE (component_id, date)
);
INSERT INTO "omissions" VALUES(1,'2023-04-30 22:00:00.000000',1,1,'Vom Stapler gerammt',1);
CREATE TABLE packages (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	unit_id INTEGER NOT NULL, 
	name TEXT, 
	cost BIGINT NOT NULL, 
	hours DOUBLE NOT NULL, 
	last_done DATETIME, legal_interval_days DOUBLE, fixed_interval_days DOUBLE, trade_id INTEGER CONSTRAINT fk_packages_trade_id REFERENCES trades (id), setup_id INTEGER CONSTRAINT fk_packages_setup_id REFERENCES setups (id), 
	CONSTRAINT fk_packages_unit_id FOREIGN KEY(unit_id) REFERENCES units (id) ON DELETE CASCADE, 
	CONSTRAINT uq_packages_unit_id_code UNIQUE (unit_id, code)
);
INSERT INTO "packages" VALUES(1,'A',1,NULL,1000000,1.0,'2023-01-01 06:30:00.000000',NULL,182.5,1,1);
INSERT INTO "packages" VALUES(2,'B',1,NULL,1000000,2.5,'2023-02-01 00:00:00.000000',730.0,NULL,2,1);
INSERT INTO "packages" VALUES(3,'C',1,NULL,1000000,1.0,'2022-12-31 23:00:00.000000',NULL,NULL,NULL,NULL);
CREATE TABLE people (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	username TEXT NOT NULL, 
	name TEXT, 
	role TEXT NOT NULL, 
	active BOOLEAN NOT NULL, 
	password_hash TEXT, 
	CONSTRAINT uq_people_username UNIQUE (username)
);
INSERT INTO "people" VALUES(1,'fitter',NULL,'planner',1,'$argon2id$v=19$m=65536,t=3,p=4$ju0kMJG3l9J5aVTCsZ87mA$2OiwQLcCVfwSrdh1uv4xwdjfHCdZPkNQdfH8B4bYX6s');
CREATE TABLE plan_events (
	event_id INTEGER NOT NULL, 
	plan_id INTEGER NOT NULL, 
	CONSTRAINT pk_plan_events PRIMARY KEY (event_id), 
	CONSTRAINT fk_plan_events_event_id FOREIGN KEY(event_id) REFERENCES events (id) ON DELETE CASCADE, 
	CONSTRAINT fk_plan_events_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "plan_events" VALUES(5,1);
INSERT INTO "plan_events" VALUES(6,1);
CREATE TABLE plan_work (
	id INTEGER NOT NULL, 
	plan_id INTEGER NOT NULL, 
	package_id INTEGER, 
	package TEXT NOT NULL, 
	hours DOUBLE NOT NULL, 
	cost BIGINT NOT NULL, 
	CONSTRAINT pk_plan_work PRIMARY KEY (id), 
	CONSTRAINT fk_plan_work_package_id FOREIGN KEY(package_id) REFERENCES packages (id) ON DELETE SET NULL, 
	CONSTRAINT fk_plan_work_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "plan_work" VALUES(1,1,2,'B',2.5,1000000);
CREATE TABLE plans (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	unit_id INTEGER NOT NULL, 
	saved_at DATETIME NOT NULL, 
	at DATETIME NOT NULL, 
	hours DOUBLE NOT NULL, 
	saving DOUBLE NOT NULL, 
	selected_count INTEGER NOT NULL, 
	figures JSON NOT NULL, 
	figures_digest TEXT NOT NULL, 
	package_ids JSON NOT NULL, 
	stop_id INTEGER, 
	made_stop BOOLEAN NOT NULL, 
	report_digest TEXT, done_count INTEGER DEFAULT '0' NOT NULL, 
	CONSTRAINT fk_plans_stop_id FOREIGN KEY(stop_id) REFERENCES stops (id), 
	CONSTRAINT fk_plans_unit_id FOREIGN KEY(unit_id) REFERENCES units (id)
);
INSERT INTO "plans" VALUES(1,1,'2026-12-21 09:56:40.000000','2024-01-10 00:00:00.000000',4.0,2.67461193948178276979e+02,1,'{"unit": "\u00d6/1", "unit_name": "M\u00fchle \u201cNord\u201d", "at": "2024-01-10T00:00:00Z", "hours": 4.0, "strategy": "priced", "headline": "Do B now, and save about $267 against waiting.", "selected": ["B"], "saving": 267.4611939481783, "hours_used": 2.5, "cost_left_waiting": 0.0, "cost_of_choices": 0.0, "comparison": {"hours": 6.0, "saving": 267.4611939481783}, "warnings": [], "fits": {"seal": {"source": "fit", "family": "weibull", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245, "ageing": "wears_out", "oldest_age_days": 114.0, "trend": null, "conflict": null, "ages_by": "days", "usage_per_day": null}}, "packages": [{"package": "B", "name": null, "status": "due", "hours": 2.5, "cost": 100.0, "days_since_done": 343.0, "control_limit_days": 36.23687295747946, "due_from": "2023-03-09T05:41:06Z", "cost_of_waiting": 267.4611939481783, "yearly_cost": 1188.4794123125869, "yearly_cost_run_to_failure": 10957.5, "summary": "Due since 9 Mar 2023", "reasons": ["It was last done 343 days ago, on 1 Feb 2023. It pays to do it at the first stop after 36 days.", "Leaving it for a later stop is expected to cost $267 more than doing it now.", "Done on time, it costs about $1,190 a year, failures included. Left alone, it costs $11,000.", "The best limit is likely 11 to 122 days (95% range). The chance that preventive work pays at all is over 99%.", "B lasts 100 days on average, by an estimate and 0 failures of its own; it wears out. A failure goes unnoticed until the package is done, and costs $30 a day till then."], "missing": [], "components": [{"component": "B", "type": null, "on_failure": "hidden", "cost_per_failure": 30.0, "life": {"source": "blend", "family": "weibull", "shape": 2.5, "scale": 112.70604979860272, "mean_life_days": 100.0, "failures": 0, "lives": 0, "shape_low": 1.2496162387331107, "shape_high": 5.0058547287476065, "ageing": "wears_out", "oldest_age_days": null, "trend": null, "conflict": null, "ages_by": "days", "usage_per_day": null}}], "chance_it_pays": 1.0, "control_limit_low_days": 10.566059048740858, "control_limit_high_days": 122.08224408231145, "weak": true, "extrapolated": false, "doubts": ["The best time for it is known only roughly.", "The lifetime of B rests on an estimate, with too little history to check it."], "meter": null, "usage_per_day": null, "usage_since_done": null, "control_limit_usage": null, "trade": null, "age_days": 343.0, "hour_charge": 0.0, "worth_spare_hours": false, "has_legal_interval": false, "must_do": false, "legal_deadline": null, "chance_too_late": null, "own_stop_saving": null, "selected": true, "pinned": false, "ruled_out": false, "too_long": false, "team": 1, "start_hour": 0.0, "end_hour": 2.5, "needed_by": [], "left_out": null, "why_left_out": null}, {"package": "A", "name": null, "status": "not_due", "hours": 1.0, "cost": 100.0, "days_since_done": 373.7291666666667, "control_limit_days": 31.43380373956291, "due_from": "2024-01-25T10:24:40Z", "cost_of_waiting": -47.58077472369668, "yearly_cost": 1198.3775724494299, "yearly_cost_run_to_failure": 8159.704797154869, "summary": "Due from 25 Jan 2024", "reasons": ["It was last done 374 days ago, on 1 Jan 2023. It pays to do it at the first stop after the part has served 31 days.", "A was renewed on failure 16 days ago, and its age counts from then.", "Doing it now would give up about $48 of the life that is left in it.", "Done on time, it costs about $1,200 a year, failures included. Left alone, it costs $8,160.", "The best limit is likely 11 to 48 days (95% range). The chance that preventive work pays at all is 99%.", "A lasts 90 days on average, by 4 failures of its type; it wears out. A failure costs $2,000, and it gets a new part."], "missing": [], "components": [{"component": "A", "type": "seal", "on_failure": "replace", "cost_per_failure": 2000.0, "life": {"source": "fit", "family": "weibull", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245, "ageing": "wears_out", "oldest_age_days": 114.0, "trend": null, "conflict": null, "ages_by": "days", "usage_per_day": null}}], "chance_it_pays": 0.9861111111111112, "control_limit_low_days": 11.292736442471938, "control_limit_high_days": 47.85189310125941, "weak": true, "extrapolated": false, "doubts": ["The best time for it is known only roughly.", "The lifetime of seal rests on only 4 failures."], "meter": null, "usage_per_day": null, "usage_since_done": null, "control_limit_usage": null, "trade": null, "age_days": 16.000011574074072, "hour_charge": 0.0, "worth_spare_hours": false, "has_legal_interval": false, "must_do": false, "legal_deadline": null, "chance_too_late": null, "own_stop_saving": null, "selected": false, "pinned": false, "ruled_out": false, "too_long": false, "team": null, "start_hour": null, "end_hour": null, "needed_by": [], "left_out": null, "why_left_out": null}], "alerts": [], "net_saving": 267.4611939481783, "comparison_net_saving": 267.4611939481783, "setup_cost": 0.0, "spending": 100.0, "budget": null, "crews": [{"trade": null, "teams": 1}], "hour_price": 0.0, "proven_best": true}','140262cbc42efedc99e389c0a466e6b18096079a228af7018bb50c18298363cb','{"A": 1, "B": 2}',1,1,'0d5b5cf27b85d7d78472280baaceac8e37403be3e4b2e3e4b9e7d38f515a8257',1);
INSERT INTO "plans" VALUES(2,1,'2026-12-21 09:56:40.000000','2024-01-10 00:00:00.000000',3.0,2.67461193948178276979e+02,1,'{"unit": "\u00d6/1", "unit_name": "M\u00fchle \u201cNord\u201d", "at": "2024-01-10T00:00:00Z", "hours": 3.0, "strategy": "priced", "headline": "Do B now, and save about $267 against waiting.", "selected": ["B"], "saving": 267.4611939481783, "hours_used": 2.5, "cost_left_waiting": 0.0, "cost_of_choices": 0.0, "comparison": {"hours": 6.0, "saving": 267.4611939481783}, "warnings": [], "fits": {"seal": {"source": "fit", "family": "weibull", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245, "ageing": "wears_out", "oldest_age_days": 114.0, "trend": null, "conflict": null, "ages_by": "days", "usage_per_day": null}}, "packages": [{"package": "B", "name": null, "status": "due", "hours": 2.5, "cost": 100.0, "days_since_done": 343.0, "control_limit_days": 36.23687295747946, "due_from": "2023-03-09T05:41:06Z", "cost_of_waiting": 267.4611939481783, "yearly_cost": 1188.4794123125869, "yearly_cost_run_to_failure": 10957.5, "summary": "Due since 9 Mar 2023", "reasons": ["It was last done 343 days ago, on 1 Feb 2023. It pays to do it at the first stop after 36 days.", "Leaving it for a later stop is expected to cost $267 more than doing it now.", "Done on time, it costs about $1,190 a year, failures included. Left alone, it costs $11,000.", "The best limit is likely 11 to 122 days (95% range). The chance that preventive work pays at all is over 99%.", "B lasts 100 days on average, by an estimate and 0 failures of its own; it wears out. A failure goes unnoticed until the package is done, and costs $30 a day till then."], "missing": [], "components": [{"component": "B", "type": null, "on_failure": "hidden", "cost_per_failure": 30.0, "life": {"source": "blend", "family": "weibull", "shape": 2.5, "scale": 112.70604979860272, "mean_life_days": 100.0, "failures": 0, "lives": 0, "shape_low": 1.2496162387331107, "shape_high": 5.0058547287476065, "ageing": "wears_out", "oldest_age_days": null, "trend": null, "conflict": null, "ages_by": "days", "usage_per_day": null}}], "chance_it_pays": 1.0, "control_limit_low_days": 10.566059048740858, "control_limit_high_days": 122.08224408231145, "weak": true, "extrapolated": false, "doubts": ["The best time for it is known only roughly.", "The lifetime of B rests on an estimate, with too little history to check it."], "meter": null, "usage_per_day": null, "usage_since_done": null, "control_limit_usage": null, "trade": null, "age_days": 343.0, "hour_charge": 0.0, "worth_spare_hours": false, "has_legal_interval": false, "must_do": false, "legal_deadline": null, "chance_too_late": null, "own_stop_saving": null, "selected": true, "pinned": false, "ruled_out": false, "too_long": false, "team": 1, "start_hour": 0.0, "end_hour": 2.5, "needed_by": [], "left_out": null, "why_left_out": null}, {"package": "A", "name": null, "status": "not_due", "hours": 1.0, "cost": 100.0, "days_since_done": 373.7291666666667, "control_limit_days": 31.43380373956291, "due_from": "2024-01-25T10:24:40Z", "cost_of_waiting": -47.58077472369668, "yearly_cost": 1198.3775724494299, "yearly_cost_run_to_failure": 8159.704797154869, "summary": "Due from 25 Jan 2024", "reasons": ["It was last done 374 days ago, on 1 Jan 2023. It pays to do it at the first stop after the part has served 31 days.", "A was renewed on failure 16 days ago, and its age counts from then.", "Doing it now would give up about $48 of the life that is left in it.", "Done on time, it costs about $1,200 a year, failures included. Left alone, it costs $8,160.", "The best limit is likely 11 to 48 days (95% range). The chance that preventive work pays at all is 99%.", "A lasts 90 days on average, by 4 failures of its type; it wears out. A failure costs $2,000, and it gets a new part."], "missing": [], "components": [{"component": "A", "type": "seal", "on_failure": "replace", "cost_per_failure": 2000.0, "life": {"source": "fit", "family": "weibull", "shape": 5.701904152830002, "scale": 96.7752555173348, "mean_life_days": 89.52529756403824, "failures": 4, "lives": 4, "shape_low": 2.2112019120380286, "shape_high": 11.191120277364245, "ageing": "wears_out", "oldest_age_days": 114.0, "trend": null, "conflict": null, "ages_by": "days", "usage_per_day": null}}], "chance_it_pays": 0.9861111111111112, "control_limit_low_days": 11.292736442471938, "control_limit_high_days": 47.85189310125941, "weak": true, "extrapolated": false, "doubts": ["The best time for it is known only roughly.", "The lifetime of seal rests on only 4 failures."], "meter": null, "usage_per_day": null, "usage_since_done": null, "control_limit_usage": null, "trade": null, "age_days": 16.000011574074072, "hour_charge": 0.0, "worth_spare_hours": false, "has_legal_interval": false, "must_do": false, "legal_deadline": null, "chance_too_late": null, "own_stop_saving": null, "selected": false, "pinned": false, "ruled_out": false, "too_long": false, "team": null, "start_hour": null, "end_hour": null, "needed_by": [], "left_out": null, "why_left_out": null}], "alerts": [], "net_saving": 267.4611939481783, "comparison_net_saving": 267.4611939481783, "setup_cost": 0.0, "spending": 100.0, "budget": null, "crews": [{"trade": null, "teams": 1}], "hour_price": 0.0, "proven_best": true}','4f074d2092905d1da704e396c62b30f2f712a245d669fe164bea558fba030933','{"A": 1, "B": 2}',NULL,0,NULL,0);
CREATE TABLE readings (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	date DATETIME NOT NULL, 
	unit_id INTEGER NOT NULL, 
	meter_reading DOUBLE NOT NULL, 
	new_meter BOOLEAN NOT NULL, 
	CONSTRAINT fk_readings_unit_id FOREIGN KEY(unit_id) REFERENCES units (id), 
	CONSTRAINT uq_readings_unit_id_date UNIQUE (unit_id, date)
);
INSERT INTO "readings" VALUES(1,'2022-12-31 23:00:00.000000',1,100.5,0);
INSERT INTO "readings" VALUES(2,'2023-12-31 23:00:00.000000',1,4000.0,0);
INSERT INTO "readings" VALUES(3,'2024-05-31 22:00:00.000000',1,900.0,1);
CREATE TABLE remedies (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	case_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	annual_saving_low BIGINT NOT NULL, 
	annual_saving_high BIGINT NOT NULL, 
	investment BIGINT NOT NULL, 
	extra_annual_cost BIGINT NOT NULL, 
	depreciation_years DOUBLE NOT NULL, 
	chosen BOOLEAN NOT NULL, 
	CONSTRAINT fk_remedies_case_id FOREIGN KEY(case_id) REFERENCES cases (id) ON DELETE CASCADE
);
INSERT INTO "remedies" VALUES(1,1,'Sperrwasser',100625,900000,700000,0,2.5,1);
CREATE TABLE replies (
	"key" TEXT NOT NULL, 
	request TEXT NOT NULL, 
	made_at DATETIME NOT NULL, 
	status INTEGER, 
	headers JSON, 
	body BLOB, 
	CONSTRAINT pk_replies PRIMARY KEY ("key")
);
INSERT INTO "replies" VALUES('16f420c0f5b5f7d889178a0a37706510c0ee4203520f4e1e80a0ee4efad92ddb','24116796d0c36f40fd58ccc6d142edaba7b10a4ec4c057973f4b7606dbe8769e','2026-12-21 09:56:43.000000',201,'{"content-length": "167", "content-type": "application/json", "location": "/api/v1/types/bearing", "etag": "\"77c193efa883638ebc9e\""}',X'7B2274797065223A2262656172696E67222C226E616D65223A6E756C6C2C22616765735F6279223A2264617973222C226C69666574696D655F66616D696C79223A2277656962756C6C222C226D65616E5F6C6966655F64617973223A6E756C6C2C226D65616E5F6C6966655F7573616765223A6E756C6C2C227368617065223A6E756C6C2C22636F6E666964656E6365223A6E756C6C2C22696E5F73746F636B223A6E756C6C7D');
CREATE TABLE ruled_events (
	event_id INTEGER NOT NULL, 
	component_id INTEGER NOT NULL, 
	renewed BOOLEAN NOT NULL, 
	was_renewed BOOLEAN NOT NULL, 
	CONSTRAINT pk_ruled_events PRIMARY KEY (event_id), 
	CONSTRAINT fk_ruled_events_component_id FOREIGN KEY(component_id) REFERENCES components (id) ON DELETE CASCADE, 
	CONSTRAINT fk_ruled_events_event_id FOREIGN KEY(event_id) REFERENCES events (id) ON DELETE CASCADE
);
INSERT INTO "ruled_events" VALUES(7,1,0,1);
CREATE TABLE rules (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	words TEXT NOT NULL, 
	without TEXT, 
	component TEXT NOT NULL, 
	renewed BOOLEAN NOT NULL, 
	unit_id INTEGER, 
	CONSTRAINT fk_rules_unit_id FOREIGN KEY(unit_id) REFERENCES units (id)
);
INSERT INTO "rules" VALUES(1,'dichtung','neu','A',0,1);
CREATE TABLE settings (
	id INTEGER NOT NULL, 
	timezone TEXT NOT NULL, 
	currency TEXT NOT NULL, decimal_mark TEXT DEFAULT 'point' NOT NULL, date_order TEXT, 
	CONSTRAINT pk_settings PRIMARY KEY (id)
);
INSERT INTO "settings" VALUES(1,'Europe/Berlin','€','comma','day-first');
CREATE TABLE setups (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	unit_id INTEGER NOT NULL, 
	name TEXT, 
	cost BIGINT NOT NULL, 
	CONSTRAINT fk_setups_unit_id FOREIGN KEY(unit_id) REFERENCES units (id) ON DELETE CASCADE, 
	CONSTRAINT uq_setups_unit_id_code UNIQUE (unit_id, code)
);
INSERT INTO "setups" VALUES(1,'Gerüst',1,'Gerüst “Süd”',400625);
CREATE TABLE sign_ins (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	digest TEXT NOT NULL, 
	person_id INTEGER NOT NULL, 
	began_at DATETIME NOT NULL, 
	last_used_at DATETIME NOT NULL, 
	address TEXT NOT NULL, 
	browser TEXT NOT NULL, 
	CONSTRAINT fk_sign_ins_person_id FOREIGN KEY(person_id) REFERENCES people (id) ON DELETE CASCADE, 
	CONSTRAINT uq_sign_ins_digest UNIQUE (digest)
);
INSERT INTO "sign_ins" VALUES(1,'46a76f25930ec77c4a16befff1e86ba9ca1397150e29f36cf11734533fbceb8d',1,'2026-12-21 09:56:40.000000','2026-12-21 09:56:40.000000','127.0.0.1','A browser');
CREATE TABLE stops (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	date DATETIME NOT NULL, 
	unit_id INTEGER NOT NULL, 
	hours DOUBLE NOT NULL, 
	cause TEXT, 
	CONSTRAINT fk_stops_unit_id FOREIGN KEY(unit_id) REFERENCES units (id), 
	CONSTRAINT uq_stops_unit_id_date UNIQUE (unit_id, date)
);
INSERT INTO "stops" VALUES(1,'2024-01-10 00:00:00.000000',1,4.0,'No logs');
CREATE TABLE targets (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	indicator TEXT NOT NULL, 
	trade TEXT, 
	benchmark_source TEXT, 
	year INTEGER, 
	value DOUBLE, 
	benchmark DOUBLE, 
	unit_id INTEGER, 
	CONSTRAINT fk_targets_unit_id FOREIGN KEY(unit_id) REFERENCES units (id)
);
INSERT INTO "targets" VALUES(1,'trade_hours','Elektro',NULL,2023,80.5,NULL,1);
INSERT INTO "targets" VALUES(2,'Ausschuß',NULL,'Verband',NULL,NULL,3.0,NULL);
CREATE TABLE ties (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	unit_id INTEGER NOT NULL, 
	package_id INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	other_package_id INTEGER NOT NULL, 
	CONSTRAINT fk_ties_unit_id FOREIGN KEY(unit_id) REFERENCES units (id) ON DELETE CASCADE, 
	CONSTRAINT fk_ties_package_id FOREIGN KEY(package_id) REFERENCES packages (id) ON DELETE CASCADE, 
	CONSTRAINT fk_ties_other_package_id FOREIGN KEY(other_package_id) REFERENCES packages (id) ON DELETE CASCADE, 
	CONSTRAINT uq_ties_package_id_other_package_id UNIQUE (package_id, other_package_id)
);
INSERT INTO "ties" VALUES(1,1,1,'needs',2);
INSERT INTO "ties" VALUES(2,1,3,'excludes',1);
CREATE TABLE tokens (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	digest TEXT NOT NULL, 
	name TEXT NOT NULL, 
	role TEXT NOT NULL, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	expires_at DATETIME, 
	last_used_at DATETIME, 
	CONSTRAINT uq_tokens_digest UNIQUE (digest)
);
INSERT INTO "tokens" VALUES(1,'27a0cfae09a97dbe6d79df939a128b84ef4764a84b027bf22ce4c5543985fe76','admin','admin','Stopwise itself','2026-12-21 09:56:33.000000',NULL,'2026-12-21 09:56:39.000000');
CREATE TABLE trades (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	unit_id INTEGER NOT NULL, 
	teams INTEGER DEFAULT '1' NOT NULL, 
	CONSTRAINT fk_trades_unit_id FOREIGN KEY(unit_id) REFERENCES units (id) ON DELETE CASCADE, 
	CONSTRAINT uq_trades_unit_id_code UNIQUE (unit_id, code)
);
INSERT INTO "trades" VALUES(1,'Schlosser',1,3);
INSERT INTO "trades" VALUES(2,'Elektro',1,1);
CREATE TABLE types (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	name TEXT, ages_by TEXT DEFAULT 'days' NOT NULL, lifetime_family TEXT DEFAULT 'weibull' NOT NULL, mean_life_days DOUBLE, mean_life_usage DOUBLE, shape DOUBLE, confidence TEXT, in_stock INTEGER, 
	CONSTRAINT uq_types_code UNIQUE (code)
);
INSERT INTO "types" VALUES(1,'seal','Shaft seal','days','weibull',NULL,NULL,NULL,NULL,3);
INSERT INTO "types" VALUES(2,'bearing',NULL,'hours','gamma',NULL,3000.0,2.5,'medium',NULL);
CREATE TABLE units (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	name TEXT, 
	production_loss_per_hour BIGINT, 
	mean_days_between_stops DOUBLE, 
	stop_interval_cv DOUBLE NOT NULL, 
	stop_hours DOUBLE, 
	observed_from DATETIME, 
	observed_to DATETIME, 
	retired_on DATETIME, meter TEXT, stop_hours_cv DOUBLE DEFAULT '0' NOT NULL, teams INTEGER DEFAULT '1' NOT NULL, late_risk_percent DOUBLE DEFAULT '10' NOT NULL, 
	CONSTRAINT uq_units_code UNIQUE (code)
);
INSERT INTO "units" VALUES(1,'Ö/1','Mühle “Nord”',12345678,10.0,1.0,6.0,'2020-01-01 00:00:00.000000',NULL,NULL,'hours',0.5,2,2.5);
CREATE INDEX ix_derived_made_at ON derived (made_at);
CREATE INDEX ix_components_package_id ON components (package_id);
CREATE INDEX ix_components_type_id ON components (type_id);
CREATE INDEX ix_plans_stop_id ON plans (stop_id);
CREATE INDEX ix_plans_unit_id ON plans (unit_id);
CREATE INDEX ix_events_component_id_date ON events (component_id, date);
CREATE INDEX ix_events_date ON events (date);
CREATE INDEX ix_events_unit_id_date ON events (unit_id, date);
CREATE INDEX ix_plan_work_package_id ON plan_work (package_id);
CREATE INDEX ix_plan_work_plan_id ON plan_work (plan_id);
CREATE INDEX ix_plan_events_plan_id ON plan_events (plan_id);
CREATE INDEX ix_changes_at ON changes (at);
CREATE INDEX ix_changes_kind_record_id ON changes (kind, record_id);
CREATE INDEX ix_guesses_at ON guesses (at);
CREATE INDEX ix_jobs_status ON jobs (status);
CREATE INDEX ix_replies_made_at ON replies (made_at);
CREATE INDEX ix_job_files_job_id ON job_files (job_id);
CREATE INDEX ix_links_person_id ON links (person_id);
CREATE INDEX ix_sign_ins_person_id ON sign_ins (person_id);
CREATE INDEX ix_rules_unit_id ON rules (unit_id);
CREATE INDEX ix_draft_files_draft_id ON draft_files (draft_id);
CREATE INDEX ix_ruled_events_component_id ON ruled_events (component_id);
CREATE INDEX ix_ties_unit_id ON ties (unit_id);
CREATE INDEX ix_ties_other_package_id ON ties (other_package_id);
CREATE INDEX ix_packages_trade_id ON packages (trade_id);
CREATE INDEX ix_packages_setup_id ON packages (setup_id);
CREATE INDEX ix_events_sums ON events (unit_id, kind, date, component_id, cost, downtime_hours);
CREATE INDEX ix_targets_unit_id ON targets (unit_id);
CREATE INDEX ix_measurements_unit_id ON measurements (unit_id);
CREATE INDEX ix_measurements_measure_id_date ON measurements (measure_id, date);
CREATE INDEX ix_cases_package_id ON cases (package_id);
CREATE INDEX ix_cases_component_id ON cases (component_id);
CREATE INDEX ix_cases_unit_id ON cases (unit_id);
CREATE INDEX ix_factors_case_id ON factors (case_id);
CREATE INDEX ix_modes_case_id ON modes (case_id);
CREATE INDEX ix_remedies_case_id ON remedies (case_id);
CREATE INDEX ix_actions_case_id ON actions (case_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('tokens',1);
INSERT INTO "sqlite_sequence" VALUES('units',1);
INSERT INTO "sqlite_sequence" VALUES('packages',3);
INSERT INTO "sqlite_sequence" VALUES('types',2);
INSERT INTO "sqlite_sequence" VALUES('components',3);
INSERT INTO "sqlite_sequence" VALUES('events',7);
INSERT INTO "sqlite_sequence" VALUES('plans',2);
INSERT INTO "sqlite_sequence" VALUES('stops',1);
INSERT INTO "sqlite_sequence" VALUES('people',1);
INSERT INTO "sqlite_sequence" VALUES('sign_ins',1);
INSERT INTO "sqlite_sequence" VALUES('jobs',2);
INSERT INTO "sqlite_sequence" VALUES('imports',2);
INSERT INTO "sqlite_sequence" VALUES('rules',1);
INSERT INTO "sqlite_sequence" VALUES('mappings',1);
INSERT INTO "sqlite_sequence" VALUES('drafts',1);
INSERT INTO "sqlite_sequence" VALUES('readings',3);
INSERT INTO "sqlite_sequence" VALUES('omissions',1);
INSERT INTO "sqlite_sequence" VALUES('trades',2);
INSERT INTO "sqlite_sequence" VALUES('setups',1);
INSERT INTO "sqlite_sequence" VALUES('ties',2);
INSERT INTO "sqlite_sequence" VALUES('measures',1);
INSERT INTO "sqlite_sequence" VALUES('measurements',1);
INSERT INTO "sqlite_sequence" VALUES('targets',2);
INSERT INTO "sqlite_sequence" VALUES('cases',1);
INSERT INTO "sqlite_sequence" VALUES('modes',1);
INSERT INTO "sqlite_sequence" VALUES('factors',1);
INSERT INTO "sqlite_sequence" VALUES('remedies',1);
INSERT INTO "sqlite_sequence" VALUES('actions',1);
COMMIT;
