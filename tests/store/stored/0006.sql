-- Simulated data.
BEGIN TRANSACTION;
CREATE TABLE api_keys (
	"key" INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	read_only BOOLEAN NOT NULL, 
	digest TEXT NOT NULL, 
	browser_digest TEXT NOT NULL, 
	created_at BIGINT NOT NULL, 
	revoked_at BIGINT, 
	CONSTRAINT pk_api_keys PRIMARY KEY ("key")
);
CREATE TABLE clock (
	"key" INTEGER NOT NULL, 
	tick BIGINT NOT NULL, placed_tick BIGINT DEFAULT '0' NOT NULL, 
	CONSTRAINT pk_clock PRIMARY KEY ("key")
);
INSERT INTO "clock" VALUES(1,19,17);
CREATE TABLE defects (
	"key" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	track TEXT NOT NULL, 
	channel TEXT NOT NULL, 
	km DOUBLE NOT NULL, 
	seen_at BIGINT NOT NULL, 
	cleared_at BIGINT
);
INSERT INTO "defects" VALUES(1,'V1','nl',130.6,1705276800000000,NULL);
CREATE TABLE dues (
	epsilon DOUBLE NOT NULL, 
	section_key INTEGER NOT NULL, 
	group_key INTEGER, 
	revision BIGINT NOT NULL, 
	software_version TEXT NOT NULL, 
	status TEXT NOT NULL, 
	due_day INTEGER NOT NULL, 
	answer JSON NOT NULL, 
	moved_tick BIGINT NOT NULL, 
	CONSTRAINT pk_dues PRIMARY KEY (epsilon, section_key)
);
INSERT INTO "dues" VALUES(0.0,1,1,9,'0.1.0','ok',19286,'{"status": "ok", "tau": 165.73841381304487, "due_date": "2022-10-21", "tau_b": 200.4131688426463, "tau_u": 202.2982729635681, "tau_independent": 200.11924831703885, "tau_marginal": {"NL": 202.2982729635681, "NT": 259.86087099847884}, "limiting_indicator": "NL", "state": {"NL": 0.34287115792952705, "NT": 0.36123773116478525}, "state_date": "2022-05-09T00:00:00+00:00", "thresholds": {"NL": 0.9, "NT": 0.75}, "epsilon": 0.05, "fit_id": 1, "stale": false, "reason": null, "warnings": []}',9);
INSERT INTO "dues" VALUES(0.0,2,1,9,'0.1.0','ok',19292,'{"status": "ok", "tau": 97.76248638887768, "due_date": "2022-10-27", "tau_b": 135.16163585917727, "tau_u": 135.16173445819015, "tau_independent": 135.16155200387917, "tau_marginal": {"NL": 135.16173445819015, "NT": 327.8015863100072}, "limiting_indicator": "NL", "state": {"NL": 0.3896818434275198, "NT": 0.3011809676032736}, "state_date": "2022-07-22T00:00:00+00:00", "thresholds": {"NL": 0.9, "NT": 0.75}, "epsilon": 0.05, "fit_id": 1, "stale": false, "reason": null, "warnings": [{"code": "level_guessed", "message": "No reading has followed the last intervention, and none shows what an intervention achieves. The level is a cautious guess: inspect the section, or give its state."}]}',9);
INSERT INTO "dues" VALUES(0.0,3,1,11,'0.1.0','ok',19242,'{"status": "ok", "tau": 121.54875254808633, "due_date": "2022-09-07", "tau_b": 127.17862440029316, "tau_u": 129.17600350970267, "tau_independent": 125.09243136167098, "tau_marginal": {"NL": 129.17600350970267, "NT": 181.4960048090243}, "limiting_indicator": "NL", "state": {"NL": 0.4974897825486238, "NT": 0.38232868959411004}, "state_date": "2022-05-09T00:00:00+00:00", "thresholds": {"NL": 0.9, "NT": 0.75}, "epsilon": 0.05, "fit_id": 2, "stale": false, "reason": null, "warnings": []}',15);
INSERT INTO "dues" VALUES(0.0,4,1,12,'0.1.0','ok',19223,'{"status": "ok", "tau": 102.36229020672094, "due_date": "2022-08-19", "tau_b": 102.36229020672094, "tau_u": 103.8722051973045, "tau_independent": 100.90669278365161, "tau_marginal": {"NL": 103.8722051973045, "NT": 159.7051715809194}, "limiting_indicator": "NL", "state": {"NL": 0.519311567595578, "NT": 0.3881187792303113}, "state_date": "2022-05-09T00:00:00+00:00", "thresholds": {"NL": 0.9, "NT": 0.75}, "epsilon": 0.05, "fit_id": 3, "stale": false, "reason": null, "warnings": []}',15);
CREATE TABLE fits (
	"key" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	group_key INTEGER, 
	method TEXT NOT NULL, 
	source TEXT NOT NULL, 
	options JSON NOT NULL, 
	doubt JSON NOT NULL, 
	summary JSON NOT NULL, 
	basis TEXT, 
	fingerprint TEXT, 
	software_version TEXT NOT NULL, 
	created_at BIGINT NOT NULL, 
	as_of BIGINT NOT NULL, 
	published BOOLEAN NOT NULL, 
	CONSTRAINT fk_fits_group_key FOREIGN KEY(group_key) REFERENCES groups ("key")
);
INSERT INTO "fits" VALUES(1,1,'auto','history','{"method": "auto", "scale": "auto", "exponent": 1.0, "reading_error": null, "indicators": null}','{"population": {"format": 1, "frame": {"scale": "linear", "unit": [0.0477583209582497, 0.025670073734924016], "gap": 14.0, "age": 48.9895870032125, "typical": [0.3339167870656491, 0.31653920625737064], "error_power": 0.0}, "parameters": {"log_speed": [-0.538883998138815, -0.5585269536221641], "log_rate": [0.1828199285448669, 0.7180388800375446], "log_error": [-1.729317892579177, -1.0732583550883288], "log_wild_rate": [-5.74781772859719, -5.729981063968912], "log_wild_scale": [1.3802935359327042, 1.3759727354935962], "exponent": 1.0, "run_error": [0.0, 0.0], "runs": [1.0, 1.0], "repair_rate": 0.003937757735359354, "spread": 0.23814935380609248, "own_spread": 0.18203197710039346, "overlap": 0.2601137761657796, "common_share": 0.2988889129359875}, "levels": {"mean": [6.9918033206728305, 12.331059486857669], "variance": [6.187644998873672, 5.534845557019846], "restored": [7.875497788935718, 11.703850316332307], "memory": [0.5, 0.5], "worn": [11.291958127863387, 14.898126839004485], "restored_variance": [6.187644998873672, 5.534845557019846], "examples": [0.0, 0.0]}, "doubt": {"group_speed": [[0.04952165961456542, 0.01837410090007406], [0.01837410090007406, 0.04809868433646791]], "rate": [0.12761598623888448, 0.24558955839610735], "induced_speed": [0.006604648967288403, 0.0023256216958178985], "speed_with_rate": [-0.02882104757266381, -0.021919238456354722], "exponent": 0.0, "common_share": 0.06726009529842945, "wander": 0.0, "log_scale": 0.0017053826161525889}, "sections": 4, "increments": [35.0, 35.0], "wears": true, "log_likelihood": 165.71505037171096, "converged": true, "notices": []}}','{"model": {"indicators": {"NL": {"shape": 0.05174500537784755, "rate": 25.13903694813848}, "NT": {"shape": 0.08665233030091511, "rate": 79.87542965092543}}, "rho": 0.23096910978603344, "scale": "linear", "exponent": 1.0}, "log_likelihood": 165.71505037171096, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.025798932996586522, "high": 0.10378512870697945}, "rate": {"low": 12.481611881176894, "high": 50.63217673295277}}, "NT": {"shape": {"low": 0.032384096802409376, "high": 0.2318615335296382}, "rate": {"low": 30.2401062164824, "high": 210.98088135822965}}}, "rho": {"low": 0.0, "high": 0.623768611842283}, "common_shape": {"low": 0.0, "high": 0.04176840186061894}, "exponent": null}, "diagnostics": {"converged": true, "iterations": null, "increments": 35, "reading_error": {"NL": 0.008472582993395148, "NT": 0.008776410631922962}, "speed_spread": 0.29975115580317213, "level_after_intervention": null}, "warnings": []}','a790ca80cd046a671987b82e14cb3edd9d6d6fb4649a5376c1199fa8cfd0674c','05a8914cea2eb3b63788158f0952cbfe5912b987424ddad3848a9498f1b6d325','0.1.0',1797821012961199,6,1);
INSERT INTO "fits" VALUES(2,NULL,'moments','increments','{"method": "moments", "scale": "auto", "exponent": 1.0, "reading_error": null, "indicators": null}','{"covariance": [[0.04428713416255256, 0.03225465099804776, 0.04428713416255256, 0.03225465099804776], [0.03225465099804776, 0.042861001128539154, 0.03225465099804776, 0.042861001128539154], [0.04428713416255256, 0.03225465099804776, 0.04948154870145596, 0.035049429049378536], [0.03225465099804776, 0.042861001128539154, 0.035049429049378536, 0.04734234915043585]]}','{"model": {"indicators": {"NL": {"shape": 0.035650829135458216, "rate": 21.381987398021018}, "NT": {"shape": 0.04132354467457915, "rate": 33.99223921072984}}, "rho": 0.5792615271325867, "scale": "linear", "exponent": 1.0}, "log_likelihood": null, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.02168139898900931, "high": 0.05084977783678621}, "rate": {"low": 12.622690747092147, "high": 31.092978676423737}}, "NT": {"shape": {"low": 0.02547798168193035, "high": 0.058760241412208}, "rate": {"low": 20.418619743674892, "high": 49.164421123444896}}}, "rho": {"low": 0.3257220818665494, "high": 0.7598975710770042}, "common_shape": {"low": 0.010554055620576208, "high": 0.033808974812059266}, "exponent": null}, "diagnostics": {"converged": true, "iterations": 0, "increments": 60, "reading_error": null, "speed_spread": null, "level_after_intervention": null}, "warnings": []}',NULL,'fc9b1a51169d2e6264bde279a9fed8775f86a9ee98fe468cb5527662d0835c7b','0.1.0',1797821013036386,11,1);
INSERT INTO "fits" VALUES(3,NULL,'given','given','{}','{}','{"model": {"indicators": {"NL": {"shape": 0.0355, "rate": 19.19}, "NT": {"shape": 0.0387, "rate": 29.72}}, "rho": 0.5262, "scale": "linear", "exponent": 1.0}, "log_likelihood": null, "intervals": null, "diagnostics": {"converged": true, "iterations": null, "increments": 0, "reading_error": null, "speed_spread": null, "level_after_intervention": null}, "warnings": []}',NULL,'8d386cadb82b8a180006147cf0e2c080bb75bd5df99e6ca20f0a16e00f1068cb','0.1.0',1797821013065277,12,1);
CREATE TABLE groups (
	"key" INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	thresholds JSON, 
	epsilon DOUBLE, defect_limits JSON, 
	CONSTRAINT pk_groups PRIMARY KEY ("key"), 
	CONSTRAINT uq_groups_id UNIQUE (id)
);
INSERT INTO "groups" VALUES(1,'line','{"NL": 0.9, "NT": 0.75}',NULL,NULL);
CREATE TABLE interventions (
	section_key INTEGER NOT NULL, 
	time BIGINT NOT NULL, 
	kind TEXT, 
	upload_key INTEGER NOT NULL, 
	CONSTRAINT pk_interventions PRIMARY KEY (section_key, time)
)
 WITHOUT ROWID

;
INSERT INTO "interventions" VALUES(2,1658448000000000,'tamping',3);
CREATE TABLE job_batches (
	item_key INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	section_keys JSON NOT NULL, 
	CONSTRAINT pk_job_batches PRIMARY KEY (item_key, number), 
	CONSTRAINT fk_job_batches_item_key FOREIGN KEY(item_key) REFERENCES job_items ("key")
);
CREATE TABLE job_items (
	"key" INTEGER NOT NULL, 
	job_key INTEGER NOT NULL, 
	group_key INTEGER, 
	section_key INTEGER, 
	status TEXT NOT NULL, 
	sections INTEGER NOT NULL, 
	sections_done INTEGER NOT NULL, 
	fit_key INTEGER, 
	error JSON, 
	CONSTRAINT pk_job_items PRIMARY KEY ("key"), 
	CONSTRAINT fk_job_items_group_key FOREIGN KEY(group_key) REFERENCES groups ("key"), 
	CONSTRAINT fk_job_items_job_key FOREIGN KEY(job_key) REFERENCES jobs ("key")
);
INSERT INTO "job_items" VALUES(1,1,1,NULL,'cancelled',2,0,NULL,NULL);
CREATE TABLE jobs (
	"key" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	scope TEXT NOT NULL, 
	options JSON NOT NULL, 
	tick BIGINT NOT NULL, 
	status TEXT NOT NULL, 
	created_at BIGINT NOT NULL, 
	started_at BIGINT, 
	finished_at BIGINT, 
	sections INTEGER NOT NULL, 
	sections_done INTEGER NOT NULL, 
	total INTEGER NOT NULL, 
	succeeded INTEGER NOT NULL, 
	failed INTEGER NOT NULL, 
	skipped INTEGER NOT NULL, 
	cancelled INTEGER NOT NULL
);
INSERT INTO "jobs" VALUES(1,'network','{}',13,'cancelled',1797821013088531,NULL,1797821013112184,2,0,1,0,0,0,1);
CREATE TABLE plans (
	"key" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	created_at BIGINT NOT NULL, 
	job_key INTEGER, 
	of_stored_sections BOOLEAN NOT NULL, 
	group_id TEXT, 
	track TEXT, 
	first_day INTEGER NOT NULL, 
	last_day INTEGER NOT NULL, 
	outcome JSON, 
	request JSON NOT NULL, 
	content JSON, 
	sections JSON, 
	CONSTRAINT fk_plans_job_key FOREIGN KEY(job_key) REFERENCES jobs ("key")
);
INSERT INTO "plans" VALUES(1,1798091550153326,NULL,0,NULL,NULL,20822,21186,'{"cost": {"total": 21760.0, "shifts": 20000.0, "runs": 1600.0, "early": 159.99999999999997, "late": 0.0}, "cost_one_by_one": 41600.0, "totals": {"sections": 3, "shifts": 2, "runs": 4, "tamped_km": 0.8, "late_sections": 1, "unplanned_sections": 0}}','{"start_date": "2027-01-04", "end_date": "2028-01-03", "sections": [{"section_id": "S0", "track": "V1", "start_km": 0.0, "end_km": 0.2, "due_date": "2027-01-01", "cycle_days": 300.0}, {"section_id": "S1", "track": "V1", "start_km": 0.2, "end_km": 0.4, "due_date": "2028-05-18", "cycle_days": 300.0}, {"section_id": "S2", "track": "V1", "start_km": 0.4, "end_km": 0.6, "due_date": "2027-01-24", "cycle_days": 300.0}]}','{"cost": {"total": 21760.0, "shifts": 20000.0, "runs": 1600.0, "early": 159.99999999999997, "late": 0.0}, "cost_one_by_one": 41600.0, "totals": {"sections": 3, "shifts": 2, "runs": 4, "tamped_km": 0.8, "late_sections": 1, "unplanned_sections": 0}, "shifts": [{"possession_id": "2027-01-04/1", "date": "2027-01-04", "track": "V1", "start_km": 0.0, "end_km": 0.6, "machine": "tamper", "minutes": 300.0, "minutes_used": 74.4, "locked": false, "runs": [{"start_km": 0.0, "end_km": 0.2, "section_ids": ["S0"], "sections": [{"section_id": "S0", "due_date": "2027-01-01", "reason": "due"}]}, {"start_km": 0.4, "end_km": 0.6, "section_ids": ["S2"], "sections": [{"section_id": "S2", "due_date": "2027-01-24", "reason": "due"}]}]}, {"possession_id": "2027-10-29/1", "date": "2027-10-29", "track": "V1", "start_km": 0.0, "end_km": 0.6, "machine": "tamper", "minutes": 300.0, "minutes_used": 74.4, "locked": false, "runs": [{"start_km": 0.0, "end_km": 0.2, "section_ids": ["S0"], "sections": [{"section_id": "S0", "due_date": "2027-10-31", "reason": "due"}]}, {"start_km": 0.4, "end_km": 0.6, "section_ids": ["S2"], "sections": [{"section_id": "S2", "due_date": "2027-10-31", "reason": "due"}]}]}], "late": [{"section_id": "S0", "track": "V1", "start_km": 0.0, "end_km": 0.2, "due_date": "2027-01-01", "tamping_date": "2027-01-04", "days_late": 3.0, "days_in_period": 0.0, "risk": null, "reason": "already_due", "possession_id": null, "message": "It is past due when the period begins, and is tamped at the first chance."}], "fast": [{"section_id": "S0", "cycle_days": 300.0, "tampings": 2}, {"section_id": "S2", "cycle_days": 300.0, "tampings": 2}], "unplanned": [], "assumed": {"start_date": null, "end_date": null, "costs": {"shift": 10000.0, "run": 400.0, "metre": 10.0, "late_day": 1000.0}, "machines": {"tamper": {"work_m_per_hour": 1000.0, "travel_km_per_hour": 30.0, "setup_minutes": 30.0, "run_minutes": 10.0, "leaves_out": []}}, "possession_minutes": 300.0, "possessions": [{"possession_id": "2027-01-04/1", "track": "V1", "date": "2027-01-04", "start_km": 0.0, "end_km": 0.6, "minutes": 300.0, "machine": "tamper"}, {"possession_id": "2027-10-29/1", "track": "V1", "date": "2027-10-29", "start_km": 0.0, "end_km": 0.6, "minutes": 300.0, "machine": "tamper"}]}, "warnings": [{"code": "late_sections", "message": "The plan is late for section S0."}, {"code": "fast_sections", "message": "A tamping does not last to the end of the period on 2 sections (S0, S2). Tamping is no cure there: look at the drainage, the ballast and the formation."}, {"code": "possessions_assumed", "message": "No possessions were given, so any night from Monday to Friday was taken as free for 300 minutes. The plan''s shifts are the possessions to ask for."}, {"code": "machines_assumed", "message": "Assumed for machine tamper: 1,000 m an hour at work, 30 km an hour between runs, 30 minutes to set up, 10 minutes to start a run."}, {"code": "costs_assumed", "message": "Assumed prices: 10,000 a shift, 400 a run, 10 a metre, 1,000 for each day that a section is late."}]}','[["V1", 0.0, 0.2, "S0", 20819, null], ["V1", 0.2, 0.4, "S1", 21322, null], ["V1", 0.4, 0.6, "S2", 20842, null]]');
CREATE TABLE readings (
	section_key INTEGER NOT NULL, 
	time BIGINT NOT NULL, 
	run INTEGER NOT NULL, 
	upload_key INTEGER NOT NULL, 
	value_0 DOUBLE, 
	value_1 DOUBLE, 
	value_2 DOUBLE, 
	value_3 DOUBLE, 
	value_4 DOUBLE, 
	value_5 DOUBLE, 
	value_6 DOUBLE, 
	value_7 DOUBLE, 
	CONSTRAINT pk_readings PRIMARY KEY (section_key, time, run)
)
 WITHOUT ROWID

;
INSERT INTO "readings" VALUES(1,1641168000000000,1,1,2.11925664404567809517e-01,1.98500692686022883748e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1642377600000000,1,1,2.45804413983017833178e-01,2.19676588757728163958e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1643587200000000,1,1,2.3973641681967303163e-01,2.07324568540772552482e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1644796800000000,1,1,0.269160218018792,2.74662492104248812108e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1646006400000000,1,1,3.21042991489366935642e-01,2.88845436453631310147e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1647216000000000,1,1,0.338936363767738,2.87966301463330631715e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1648425600000000,1,1,3.26562115032303035278e-01,3.20721147415545915215e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1649635200000000,1,1,3.3391678706564908996e-01,3.34618150244589462882e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1650844800000000,1,1,3.39281038841332038824e-01,0.358896449458347,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1652054400000000,1,1,0.337913801599728,3.59175280572237631826e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1641168000000000,1,1,2.13070639179869875112e-01,0.281025687843418,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1642377600000000,1,1,2.52372706313569561409e-01,0.301453491983335,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1644796800000000,1,1,2.87438383679741393805e-01,3.16539206257370642205e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1646006400000000,1,1,2.99754555074699780004e-01,0.325380890786781,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1647216000000000,1,1,4.59056869868638195431e-01,3.21650801903757610489e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1648425600000000,1,1,5.0001175997728919409e-01,3.50509784606087282377e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1649635200000000,1,1,5.37186518376456589862e-01,3.47165608513197609941e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1650844800000000,1,1,0.558170939788051,3.8045697698583341717e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1652054400000000,1,1,5.66209649730154085389e-01,3.83401938347965487441e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1641168000000000,1,1,2.46886213378190139122e-01,2.47148380036472797849e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1642377600000000,1,1,2.89900187104126627612e-01,2.565873111536508544e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1643587200000000,1,1,2.73113133586750933545e-01,2.49990652566293825032e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1644796800000000,1,1,3.01646354562778606922e-01,2.76441796265624206707e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1646006400000000,1,1,4.40125393238043227661e-01,2.85848578226530536383e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1647216000000000,1,1,4.69241597083358885633e-01,0.354305872323377,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1648425600000000,1,1,4.77792407127852813975e-01,3.40047626669574332147e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1649635200000000,1,1,4.77353170779140301149e-01,3.75279774479743644111e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1650844800000000,1,1,5.00987739883288707432e-01,3.69588936678873436481e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1652054400000000,1,1,4.97489782548623804547e-01,3.82328689594110038285e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1641168000000000,1,1,1.93196384071470522725e-01,2.24136319276434403668e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1642377600000000,1,1,2.567620245393260614e-01,2.25307845213699980968e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1643587200000000,1,1,2.75027183929269836148e-01,2.73598760138663077423e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1644796800000000,1,1,2.90857991954659833577e-01,2.88819852819190703296e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1646006400000000,1,1,3.25300710787612412655e-01,3.0283004442430877523e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1647216000000000,1,1,3.72336950322306625693e-01,3.19464998992848914216e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1648425600000000,1,1,3.91280332626994409306e-01,3.08153080299232162708e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1649635200000000,1,1,3.82590149703937509872e-01,3.28853442219733616003e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1650844800000000,1,1,0.426014576708873,3.41525056954331218683e-01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1652054400000000,1,1,0.519311567595578,3.88118779230311294892e-01,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE receipts (
	idempotency_key TEXT NOT NULL, 
	fingerprint TEXT NOT NULL, 
	status INTEGER NOT NULL, 
	body TEXT NOT NULL, 
	created_at BIGINT NOT NULL, 
	CONSTRAINT pk_receipts PRIMARY KEY (idempotency_key)
);
CREATE TABLE recordings (
	"key" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	track TEXT NOT NULL, 
	time BIGINT NOT NULL, 
	start_km DOUBLE NOT NULL, 
	end_km DOUBLE NOT NULL, 
	band TEXT NOT NULL, 
	shift_m DOUBLE, 
	digests JSON NOT NULL, 
	alignment JSON NOT NULL, 
	searched JSON NOT NULL, 
	section_keys JSON NOT NULL, 
	indicators JSON NOT NULL
);
INSERT INTO "recordings" VALUES(1,'V1',1705276800000000,130.4,130.79975,'d1',0.0,'{"nl": "f2f82c6727bd196d"}','{"at": [], "shift": [], "matched": [], "unmatched": []}','{"nl": [[130.403, 130.79675]]}','[]','["NL"]');
CREATE TABLE reference_marks (
	track TEXT NOT NULL, 
	post INTEGER NOT NULL, 
	channel TEXT NOT NULL, 
	marks BLOB NOT NULL, 
	recording_key INTEGER NOT NULL, 
	CONSTRAINT pk_reference_marks PRIMARY KEY (track, post, channel)
);
INSERT INTO "reference_marks" VALUES('V1',130,'nl',X'80808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080808080DED5D9E3F8152932312E2611FBECDED3CCD0E1F2FB0615222E3938260FF8E5DBD0C4D2F91B2212FBEDF1FAF4EFF9112933302411FBEAE2EAF8FDFDFEFEF3DDD6DAD7E3062739391D030512201800F7F9F6ECE6EEE7C8C1E50305112E3E3E372D1B04EDDCDCEAEEE0DAF00C170FF1D2D7FF2840331202FFFF03FEF7FAF0D2CDEA040700174447280AF7F6F9E9DCDDDBE50118180F05F0E6F4F9012D544A14D3B9D7041A1503FB0609F5DACAD8FB10120A041423210C01F6F0F4FE02FFFEFEFD030D09FCF1F82D45D281D43F25FF070F1012141309F8EFF1EFE6E5F0010B0C050D1C1F20282711FBE9D0C2CFDBE3F309141B2725140C0C14222109EEE9F1E5D1D3D1C2CAEC102E372D271E1117150200080C0B03F2DED3D0D9EF020600000508121719354D3401D7C3C7D9EBF3F8061624280EF3EBE5E4F40614242F2B1B04F1EAE4E0D9D5DFE8ED072D3E3012FDFF0901F3F6F8E1C7CBE90E34483F250BF6E1D4DFF2F5E9E3F20B191B19171E2A21F7CDBFC6D5E6F706152012FDFE101D1A11161C0AF9F9E4BFB9C9D4E60B3A51351712',1);
CREATE TABLE retired_interventions (
	"key" INTEGER NOT NULL, 
	section_key INTEGER NOT NULL, 
	time BIGINT NOT NULL, 
	kind TEXT, 
	upload_key INTEGER NOT NULL, 
	retired_by INTEGER NOT NULL, 
	reason TEXT NOT NULL, 
	CONSTRAINT pk_retired_interventions PRIMARY KEY ("key")
);
CREATE TABLE retired_readings (
	"key" INTEGER NOT NULL, 
	section_key INTEGER NOT NULL, 
	time BIGINT NOT NULL, 
	run INTEGER NOT NULL, 
	upload_key INTEGER NOT NULL, 
	value_0 DOUBLE, 
	value_1 DOUBLE, 
	value_2 DOUBLE, 
	value_3 DOUBLE, 
	value_4 DOUBLE, 
	value_5 DOUBLE, 
	value_6 DOUBLE, 
	value_7 DOUBLE, 
	retired_by INTEGER NOT NULL, 
	reason TEXT NOT NULL, 
	CONSTRAINT pk_retired_readings PRIMARY KEY ("key")
);
INSERT INTO "retired_readings" VALUES(1,2,1643587200000000,1,1,2.46391463812832473001e-01,2.81034437332241482376e-01,NULL,NULL,NULL,NULL,NULL,NULL,2,'withdrawn');
CREATE TABLE section_fits (
	fit_key INTEGER NOT NULL, 
	section_key INTEGER NOT NULL, 
	model JSON NOT NULL, 
	fingerprint TEXT NOT NULL, 
	data_tick BIGINT NOT NULL, 
	CONSTRAINT pk_section_fits PRIMARY KEY (fit_key, section_key), 
	CONSTRAINT fk_section_fits_fit_key FOREIGN KEY(fit_key) REFERENCES fits ("key")
);
INSERT INTO "section_fits" VALUES(1,1,'{"indicators": {"NL": {"shape": 0.04283319409272688, "rate": 25.13903694813848}, "NT": {"shape": 0.08732047745882665, "rate": 79.87542965092543}}, "rho": 0.20933506674089045, "scale": "linear", "exponent": 1.0}','f1dd842269cf71848e3e0fb3021bd3a82185b8659fd5c73191d5d1885eb09716',2);
INSERT INTO "section_fits" VALUES(1,2,'{"indicators": {"NL": {"shape": 0.057368731906313405, "rate": 25.13903694813848}, "NT": {"shape": 0.08176957791654327, "rate": 79.87542965092543}}, "rho": 0.25035228096762246, "scale": "linear", "exponent": 1.0}','1fe95bba15bbc24d1aaed0320f1a8d0eb881ecfbcec979d43ad34912a5772e64',5);
INSERT INTO "section_fits" VALUES(1,3,'{"indicators": {"NL": {"shape": 0.04802296526548774, "rate": 25.13903694813848}, "NT": {"shape": 0.08194517371391377, "rate": 79.87542965092543}}, "rho": 0.22880873592714435, "scale": "linear", "exponent": 1.0}','8e392505cc470a235ba20c1942d07faf156329d38a930421e2601263b29859d3',2);
INSERT INTO "section_fits" VALUES(1,4,'{"indicators": {"NL": {"shape": 0.061742160507728835, "rate": 25.13903694813848}, "NT": {"shape": 0.09747572025829566, "rate": 79.87542965092543}}, "rho": 0.23787702055501386, "scale": "linear", "exponent": 1.0}','453a2d0ca033b18ac2030ad075a75c56b447481276672e0775ce3af34b94d94d',2);
INSERT INTO "section_fits" VALUES(2,3,'{"indicators": {"NL": {"shape": 0.035650829135458216, "rate": 21.381987398021018}, "NT": {"shape": 0.04132354467457915, "rate": 33.99223921072984}}, "rho": 0.5792615271325867, "scale": "linear", "exponent": 1.0}','fc9b1a51169d2e6264bde279a9fed8775f86a9ee98fe468cb5527662d0835c7b',2);
INSERT INTO "section_fits" VALUES(3,4,'{"indicators": {"NL": {"shape": 0.0355, "rate": 19.19}, "NT": {"shape": 0.0387, "rate": 29.72}}, "rho": 0.5262, "scale": "linear", "exponent": 1.0}','8d386cadb82b8a180006147cf0e2c080bb75bd5df99e6ca20f0a16e00f1068cb',2);
CREATE TABLE sections (
	"key" INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	group_key INTEGER, 
	thresholds JSON, 
	epsilon DOUBLE, 
	external_id TEXT, 
	track TEXT, 
	start_km DOUBLE, 
	end_km DOUBLE, 
	indicators JSON, 
	fit_key INTEGER, 
	data_tick BIGINT NOT NULL, 
	changed_tick BIGINT NOT NULL, defect_limits JSON, 
	CONSTRAINT pk_sections PRIMARY KEY ("key"), 
	CONSTRAINT fk_sections_fit_key FOREIGN KEY(fit_key) REFERENCES fits ("key"), 
	CONSTRAINT fk_sections_group_key FOREIGN KEY(group_key) REFERENCES groups ("key"), 
	CONSTRAINT uq_sections_external_id UNIQUE (external_id), 
	CONSTRAINT uq_sections_id UNIQUE (id)
);
INSERT INTO "sections" VALUES(1,'line-0',1,NULL,NULL,'A','V1',1.0,1.2,'["NL", "NT"]',1,2,9,NULL);
INSERT INTO "sections" VALUES(2,'line-1',1,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',1,5,9,NULL);
INSERT INTO "sections" VALUES(3,'line-2',1,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',2,2,11,NULL);
INSERT INTO "sections" VALUES(4,'line-3',1,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',3,2,12,NULL);
INSERT INTO "sections" VALUES(5,'recorded',NULL,NULL,NULL,NULL,'V1',130.4,131.4,NULL,NULL,0,17,'{"NL": {"alert": 6.0}}');
CREATE TABLE sightings (
	defect_key INTEGER NOT NULL, 
	time BIGINT NOT NULL, 
	recording_key INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	km DOUBLE NOT NULL, 
	metres DOUBLE NOT NULL, 
	length_m DOUBLE NOT NULL, 
	peak DOUBLE NOT NULL, 
	level TEXT NOT NULL, 
	limits JSON NOT NULL, 
	CONSTRAINT pk_sightings PRIMARY KEY (defect_key, time)
);
INSERT INTO "sightings" VALUES(1,1705276800000000,1,'NL',130.6,600.0,1.48,-10.191,'alert','{"alert": 6.0}');
CREATE TABLE staged_dues (
	staged_for INTEGER NOT NULL, 
	section_key INTEGER NOT NULL, 
	group_key INTEGER, 
	revision BIGINT NOT NULL, 
	software_version TEXT NOT NULL, 
	status TEXT NOT NULL, 
	due_day INTEGER NOT NULL, 
	answer JSON NOT NULL, 
	CONSTRAINT pk_staged_dues PRIMARY KEY (staged_for, section_key)
);
CREATE TABLE suspects (
	fit_key INTEGER NOT NULL, 
	section_key INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	time BIGINT NOT NULL, 
	kind TEXT NOT NULL, 
	indicator TEXT, 
	probability DOUBLE NOT NULL, 
	CONSTRAINT pk_suspects PRIMARY KEY (fit_key, section_key, number), 
	CONSTRAINT fk_suspects_fit_key FOREIGN KEY(fit_key) REFERENCES fits ("key")
);
CREATE TABLE trackwear_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT trackwear_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "trackwear_version" VALUES('0006');
CREATE TABLE uploads (
	"key" INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	received_at BIGINT NOT NULL, 
	CONSTRAINT pk_uploads PRIMARY KEY ("key")
);
INSERT INTO "uploads" VALUES(1,'inspections',1797821012625418);
INSERT INTO "uploads" VALUES(2,'withdrawal',1797821012702894);
INSERT INTO "uploads" VALUES(3,'interventions',1797821012751128);
CREATE TABLE watermarks (
	epsilon DOUBLE NOT NULL, 
	group_key INTEGER NOT NULL, 
	tick BIGINT NOT NULL, 
	software_version TEXT NOT NULL, 
	CONSTRAINT pk_watermarks PRIMARY KEY (epsilon, group_key)
);
INSERT INTO "watermarks" VALUES(0.0,0,16,'0.1.0');
CREATE TABLE worker_failures (
	host TEXT NOT NULL, 
	cause TEXT NOT NULL, 
	failed_at BIGINT NOT NULL, 
	CONSTRAINT pk_worker_failures PRIMARY KEY (host)
);
CREATE TABLE workers (
	id TEXT NOT NULL, 
	seen_at BIGINT NOT NULL, 
	CONSTRAINT pk_workers PRIMARY KEY (id)
);
CREATE INDEX ix_dues_epsilon_due_day_section_key ON dues (epsilon, due_day, section_key);
CREATE INDEX ix_dues_epsilon_group_key_due_day_section_key ON dues (epsilon, group_key, due_day, section_key);
CREATE INDEX ix_dues_epsilon_moved_tick_section_key ON dues (epsilon, moved_tick, section_key);
CREATE INDEX ix_dues_epsilon_status_due_day_section_key ON dues (epsilon, status, due_day, section_key);
CREATE INDEX ix_receipts_created_at ON receipts (created_at);
CREATE INDEX ix_retired_interventions_section_key_time ON retired_interventions (section_key, time);
CREATE INDEX ix_retired_readings_section_key_time ON retired_readings (section_key, time);
CREATE INDEX ix_fits_basis ON fits (basis);
CREATE INDEX ix_fits_group_key_key ON fits (group_key, "key");
CREATE INDEX ix_section_fits_section_key_fit_key ON section_fits (section_key, fit_key);
CREATE INDEX ix_sections_changed_tick ON sections (changed_tick);
CREATE INDEX ix_sections_epsilon ON sections (epsilon);
CREATE INDEX ix_sections_group_key_changed_tick ON sections (group_key, changed_tick);
CREATE INDEX ix_sections_group_key_key ON sections (group_key, "key");
CREATE INDEX ix_sections_track_start_km ON sections (track, start_km);
CREATE INDEX ix_jobs_status_key ON jobs (status, "key");
CREATE INDEX ix_job_items_group_key_status ON job_items (group_key, status);
CREATE INDEX ix_job_items_job_key_key ON job_items (job_key, "key");
CREATE INDEX ix_job_items_job_key_status_key ON job_items (job_key, status, "key");
CREATE INDEX ix_recordings_track_time ON recordings (track, time);
CREATE INDEX ix_defects_track_km ON defects (track, km);
CREATE INDEX ix_defects_cleared_at ON defects (cleared_at);
CREATE INDEX ix_sightings_recording_key ON sightings (recording_key);
CREATE INDEX ix_plans_job_key ON plans (job_key);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('fits',3);
INSERT INTO "sqlite_sequence" VALUES('jobs',1);
INSERT INTO "sqlite_sequence" VALUES('recordings',1);
INSERT INTO "sqlite_sequence" VALUES('defects',1);
INSERT INTO "sqlite_sequence" VALUES('plans',1);
COMMIT;
