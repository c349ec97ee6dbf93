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
	tick BIGINT NOT NULL, 
	CONSTRAINT pk_clock PRIMARY KEY ("key")
);
INSERT INTO "clock" VALUES(1,150);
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
INSERT INTO "fits" VALUES(1,1,'auto','history','{"method": "auto", "scale": "linear", "exponent": 1.0, "reading_error": null, "indicators": null}','{"population": {"format": 1, "frame": {"scale": "linear", "unit": [0.11106054404893055, 0.06789698078707182], "gap": 63.0, "age": 209.74927813320238, "typical": [1.065, 0.65], "error_power": 0.0}, "parameters": {"log_speed": [-0.3900333378519427, -0.45800083034496225], "log_rate": [0.5480774935887013, 0.9752946691614169], "log_error": [-3.6499437263952106, -1.0725929936167444], "log_wild_rate": [-3.6809901386629074, -5.958321484975338], "log_wild_scale": [0.5697133233964735, 1.3684259265321015], "exponent": 1.0, "run_error": [0.0, 0.0], "runs": [1.0, 1.0], "repair_rate": 0.0020555046152691673, "spread": 0.469608795601799, "own_spread": 0.11351590228072049, "overlap": 0.181825551353442, "common_share": 0.11848102865949595}, "levels": {"mean": [9.589364153760918, 9.573327009023142], "variance": [8.607972254751814, 9.121963123644253], "restored": [10.52579032464461, 11.638956413662367], "memory": [0.5, 0.5], "worn": [14.663173262347089, 15.913815128076163], "restored_variance": [8.607972254751814, 9.121963123644253], "examples": [0.0, 0.0]}, "doubt": {"group_speed": [[0.029941053755574945, 0.02257621928478288], [0.022576219284782883, 0.029916579427457825]], "rate": [0.03455156001116502, 0.08326303742286736], "induced_speed": [0.003213321325818517, 0.0001353508283734368], "speed_with_rate": [-0.010346002818327711, -0.00324289941950831], "exponent": 0.0, "common_share": 0.029917571931655847, "wander": 0.0, "log_scale": 0.0}, "sections": 10, "increments": [90.0, 90.0], "wears": true, "log_likelihood": 268.9851823091145, "converged": true, "notices": []}}','{"model": {"indicators": {"NL": {"shape": 0.020649744258768695, "rate": 15.576405137117618}, "NT": {"shape": 0.029575686384042437, "rate": 39.05841633267462}}, "rho": 0.09900080788127341, "scale": "linear", "exponent": 1.0}, "log_likelihood": 268.9851823091145, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.01350054296183811, "high": 0.03158479915644032}, "rate": {"low": 10.82045355981976, "high": 22.422756648258794}}, "NT": {"shape": {"low": 0.015585541263708178, "high": 0.05612389138669643}, "rate": {"low": 22.186948188400493, "high": 68.75933875457996}}}, "rho": {"low": 0.0, "high": 0.38227120337127496}, "common_shape": {"low": 0.0, "high": 0.009447052711703442}, "exponent": null}, "diagnostics": {"converged": true, "iterations": null, "increments": 90, "reading_error": {"NL": 0.0028867513459480726, "NT": 0.02322893208560918}, "speed_spread": 0.4831338127032493, "level_after_intervention": null}, "warnings": []}','708a00d5c3abf9f4ffe54f5db84285f5e3f6586e95093d7357e79da52e476a23','2f78e7ae52198a40b04702f85ff19182eeeb2938019a3027d491d26b2a41e292','0.1.0',1797869214191401,3,1);
INSERT INTO "fits" VALUES(2,2,'auto','history','{"method": "auto", "scale": "log", "exponent": 1.0, "reading_error": null, "indicators": null}','{"population": {"format": 1, "frame": {"scale": "log", "unit": [0.11086753885874699, 0.08430041601407544], "gap": 62.0, "age": 115.93684989917482, "typical": [0.895, 0.59], "error_power": 0.0}, "parameters": {"log_speed": [-0.3128442190551167, -0.5081604585907195], "log_rate": [0.8659632350438432, 1.913388779882802], "log_error": [-1.533362289699218, -0.6996869418401154], "log_wild_rate": [-5.927202504536256, -5.888202244081343], "log_wild_scale": [1.3718978573328646, 1.3638724098453925], "exponent": 1.0, "run_error": [0.0, 0.0], "runs": [1.0, 1.0], "repair_rate": 0.002256023316658391, "spread": 0.2797819688372298, "own_spread": 0.11503103085521955, "overlap": 0.21093396488528451, "common_share": 0.28591054645204506}, "levels": {"mean": [-1.0007182183257748, -6.2589577493220725], "variance": [5.639845008118127, 3.098329317768015], "restored": [-2.06581075808131, -7.141761130021743], "memory": [0.07045566010839875, 0.04673732484303987], "worn": [0.16932236252897676, -5.5578093320031785], "restored_variance": [1.0130808356732253, 0.6000064561929443], "examples": [10.0, 10.0]}, "doubt": {"group_speed": [[0.016165934557818305, 0.008800435840353052], [0.00880043584035305, 0.015891771696049637]], "rate": [0.07560767967642944, 0.37359158357968447], "induced_speed": [0.0009865024803990619, 0.00019584684479487043], "speed_with_rate": [-0.008325635096280225, 0.002509835664381519], "exponent": 0.0, "common_share": 0.12836292756812473, "wander": 0.0, "log_scale": 0.0}, "sections": 10, "increments": [80.0, 80.0], "wears": true, "log_likelihood": 252.75054363037228, "converged": true, "notices": []}}','{"model": {"indicators": {"NL": {"shape": 0.029221929848044507, "rate": 21.442659426600095}, "NT": {"shape": 0.06851335946199649, "rate": 80.37934650718469}}, "rho": 0.18672264510593264, "scale": "log", "exponent": 1.0}, "log_likelihood": 252.75054363037228, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.017016915475132944, "high": 0.05018072665941613}, "rate": {"low": 12.509070168594977, "high": 36.75634056634326}}, "NT": {"shape": {"low": 0.019998956694697194, "high": 0.23471626527464798}, "rate": {"low": 24.258943292230637, "high": 266.3281441030972}}}, "rho": {"low": 0.0, "high": 0.6453233485406965}, "common_shape": {"low": 0.0, "high": 0.02887483140413602}, "exponent": null}, "diagnostics": {"converged": true, "iterations": null, "increments": 80, "reading_error": {"NL": 0.02141394391580949, "NT": 0.024706518507355335}, "speed_spread": 0.30250634397653725, "level_after_intervention": {"NL": 0.795303596770397, "NT": 0.5476858437035373}}, "warnings": []}','422612c3345452cb0243d0d84540dbe45b50d38014a2c07bc72b77c72f74fcd3','52e07442c25306ca982a9982d2abeddcc3d0e384cb77e40a88f14ba2570336d6','0.1.0',1797869214417974,11,1);
INSERT INTO "fits" VALUES(3,3,'auto','history','{"method": "auto", "scale": "auto", "exponent": 1.0, "reading_error": null, "indicators": null}','{"population": {"format": 1, "frame": {"scale": "linear", "unit": [0.1374444332165629, 0.08810899184784969], "gap": 59.0, "age": 174.65687053379693, "typical": [1.125, 0.76], "error_power": 0.0}, "parameters": {"log_speed": [-0.30445835718364317, -0.4142988009363044], "log_rate": [0.7107658730700869, 0.4320987350750265], "log_error": [-1.8130798113753965, -1.5222912652864597], "log_wild_rate": [-6.108958087123387, -6.11315585439652], "log_wild_scale": [1.3566028190975934, 1.3579999140016217], "exponent": 1.0, "run_error": [0.0, 0.0], "runs": [1.0, 1.0], "repair_rate": 0.001323080769251954, "spread": 0.23669243714006408, "own_spread": 0.09847781780701562, "overlap": 0.26334751059688116, "common_share": 0.40405211810646907}, "levels": {"mean": [8.185125971798401, 8.62568035408236], "variance": [7.988052788295409, 7.943193487789605], "restored": [6.204817760342593, 7.308547079373922], "memory": [0.11843440763335902, 0.11195658248910546], "worn": [9.892581922717655, 10.125349462796285], "restored_variance": [0.6966019571220267, 1.106898611047559], "examples": [12.0, 12.0]}, "doubt": {"group_speed": [[0.009557136770499889, 0.005495472019237667], [0.005495472019237667, 0.011172098900567255]], "rate": [0.02770697654827925, 0.03629738368044315], "induced_speed": [0.0006407414027027464, 0.0017997207625736129], "speed_with_rate": [-0.0036029036629822283, -0.007832123971027146], "exponent": 0.0, "common_share": 0.023899378810765582, "wander": 0.0, "log_scale": 2.0960433210703118e-09}, "sections": 12, "increments": [144.0, 144.0], "wears": true, "log_likelihood": 369.2397177121142, "converged": true, "notices": []}}','{"model": {"indicators": {"NL": {"shape": 0.026223279931042644, "rate": 14.809982382131896}, "NT": {"shape": 0.017781169098250813, "rate": 17.483881899735962}}, "rho": 0.3327162697460053, "scale": "linear", "exponent": 1.0}, "log_likelihood": 369.2397177121142, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.01860144853245254, "high": 0.0369681107975067}, "rate": {"low": 10.68731304467956, "high": 20.522986202621663}}, "NT": {"shape": {"low": 0.012414264248765692, "high": 0.025468281338704817}, "rate": {"low": 12.03560794243399, "high": 25.398478227772447}}}, "rho": {"low": 0.08321196012981505, "high": 0.5822205793621956}, "common_shape": {"low": 0.0017968400285273416, "high": 0.012572198044587729}, "exponent": null}, "diagnostics": {"converged": true, "iterations": null, "increments": 144, "reading_error": {"NL": 0.022424181368916975, "NT": 0.019226380619180798}, "speed_spread": 0.25636144483782064, "level_after_intervention": {"NL": 0.852817660282351, "NT": 0.6439487150361826}}, "warnings": []}','dce165a15cc4837fe86e550c925e59a41b4b6fb62de278807ed36359009b8c31','8222bc581b4b7776c7c513f01b53f1d1f2c463b6d67905782f06c0134328a267','0.1.0',1797869214684791,19,1);
INSERT INTO "fits" VALUES(4,4,'auto','history','{"method": "auto", "scale": "auto", "exponent": 1.0, "reading_error": null, "indicators": null}','{"population": {"format": 1, "frame": {"scale": "linear", "unit": [0.25228199875645446, 0.09755014369210917], "gap": 59.0, "age": 172.26561767589396, "typical": [1.0350000000000001, 0.715], "error_power": 0.0}, "parameters": {"log_speed": [-1.0396053366292, -0.5165665908888428], "log_rate": [1.5033820484117548, 0.4186632026314324], "log_error": [-2.727601802922894, -1.8066014749083936], "log_wild_rate": [-2.7957406216529135, -6.064627904200956], "log_wild_scale": [0.9688252500503812, 1.3630788096086413], "exponent": 1.0, "run_error": [0.0, 0.0], "runs": [1.0, 1.0], "repair_rate": 0.007915742142738377, "spread": 0.365325811380668, "own_spread": 0.07861053664871119, "overlap": 0.37817629132078845, "common_share": 0.5530855486769455}, "levels": {"mean": [4.102551926422457, 7.32956378062041], "variance": [3.6972873872930236, 7.629307694707379], "restored": [3.3739358960091455, 6.274692443587161], "memory": [0.08523307396239915, 0.09965484302827833], "worn": [5.506342610620294, 8.642711051454098], "restored_variance": [0.36553550152343817, 0.8178910931876653], "examples": [11.0, 11.0]}, "doubt": {"group_speed": [[0.01616893703689429, 0.012343889946037937], [0.01234388994603794, 0.017949243254974025]], "rate": [0.040932022277804576, 0.042492077404215324], "induced_speed": [0.0013962360767559737, 0.002312174956723741], "speed_with_rate": [-0.0069116913802415, -0.009888475249346754], "exponent": 0.0, "common_share": 0.04459778695687921, "wander": 0.0, "log_scale": 6.89167180811557e-05}, "sections": 12, "increments": [145.0, 131.0], "wears": true, "log_likelihood": 315.2099345210121, "converged": true, "notices": []}}','{"model": {"indicators": {"NL": {"shape": 0.028731595022654686, "rate": 17.824783544484006}, "NT": {"shape": 0.01638419726820011, "rate": 15.58099561084046}}, "rho": 0.4176620608915579, "scale": "linear", "exponent": 1.0}, "log_likelihood": 315.2099345210121, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.018986645436269756, "high": 0.04347816760557887}, "rate": {"low": 11.989802471771235, "high": 26.499428089474694}}, "NT": {"shape": {"low": 0.010913508829671332, "high": 0.024597214728361592}, "rate": {"low": 10.402359698617294, "high": 23.33772636772971}}}, "rho": {"low": 0.10509913423852538, "high": 0.7302249875445904}, "common_shape": {"low": 0.0022802979185584985, "high": 0.01584342755286904}, "exponent": null}, "diagnostics": {"converged": true, "iterations": null, "increments": 145, "reading_error": {"NL": 0.016493159210094043, "NT": 0.01601883256147868}, "speed_spread": 0.3736877907199294, "level_after_intervention": {"NL": 0.8511832915213363, "NT": 0.6120971494957191}}, "warnings": []}','0a652593ba0d70c9ec0248947b3c76f88ad2ee1b7ae4c55b5c89efadc663a21a','2eb92a0d24c137bd0fea6720fd09eb2d4c6a91415efce16aae7388ffb9e0946d','0.1.0',1797869215042280,27,1);
INSERT INTO "fits" VALUES(5,5,'auto','history','{"method": "auto", "scale": "auto", "exponent": 1.0, "reading_error": null, "indicators": null}','{"population": {"format": 1, "frame": {"scale": "linear", "unit": [0.16634731308749345, 0.1280066962534159], "gap": 62.0, "age": 164.5851962249293, "typical": [1.205, 0.69], "error_power": 0.0}, "parameters": {"log_speed": [-0.31677446395924874, -0.3988617620380715], "log_rate": [1.022017345297497, 0.9919384779289739], "log_error": [-2.0189577095350724, -1.973774871235393], "log_wild_rate": [-5.676909047236813, -5.673803004750679], "log_wild_scale": [1.38298345654867, 1.3834961052499244], "exponent": 1.0, "run_error": [0.0, 0.0], "runs": [1.0, 1.0], "repair_rate": 0.005269288898476083, "spread": 0.5165994463752824, "own_spread": 0.1910688864056375, "overlap": 0.5538255642133328, "common_share": 0.5396863549480793}, "levels": {"mean": [7.243880154326315, 5.390343007009582], "variance": [5.464975477542588, 8.525947641189578], "restored": [7.404688282233558, 7.954661980996386], "memory": [0.5, 0.5], "worn": [10.574261569676336, 12.069681080912758], "restored_variance": [5.464975477542588, 8.525947641189578], "examples": [0.0, 0.0]}, "doubt": {"group_speed": [[0.11449798630815564, 0.08823334372459306], [0.08823334372459304, 0.115932304952528]], "rate": [0.1752845582295089, 0.21095059186893728], "induced_speed": [0.0005974302463428213, 0.002345295179349581], "speed_with_rate": [0.0027584600307365512, -0.018157902451748354], "exponent": 0.0, "common_share": 0.05957651643028681, "wander": 0.0, "log_scale": 0.0028795337918677403}, "sections": 3, "increments": [21.0, 21.0], "wears": true, "log_likelihood": 47.99077045427638, "converged": true, "notices": []}}','{"model": {"indicators": {"NL": {"shape": 0.036125219085250064, "rate": 16.704777796596506}, "NT": {"shape": 0.03229217838400953, "rate": 21.064963861950382}}, "rho": 0.510252174807884, "scale": "linear", "exponent": 1.0}, "log_likelihood": 47.99077045427638, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.01243905653101867, "high": 0.10491402227355603}, "rate": {"low": 7.353060868327916, "high": 37.95012801208042}}, "NT": {"shape": {"low": 0.011179317994507484, "high": 0.09327803228220391}, "rate": {"low": 8.562672071012566, "high": 51.82175596884707}}}, "rho": {"low": 0.05794958564984807, "high": 0.9454605811869617}, "common_shape": {"low": 0.001979266395998254, "high": 0.03229217838400953}, "exponent": null}, "diagnostics": {"converged": true, "iterations": null, "increments": 21, "reading_error": {"NL": 0.02208989227181229, "NT": 0.017784151682762105}, "speed_spread": 0.5508015135668554, "level_after_intervention": null}, "warnings": []}','55d305ca114572e12e6db13375cad9931041366966bd019b22f43285fa76b800','6a964331cdfddeba90c356b3fb424702201be719bbcf5fc33bfa8088b4c16537','0.1.0',1797869215238417,34,1);
INSERT INTO "fits" VALUES(6,NULL,'auto','history','{"method": "auto", "scale": "auto", "exponent": 1.0, "reading_error": null, "indicators": null}','{"population": {"format": 1, "frame": {"scale": "linear", "unit": [0.11465667815768017, 0.049068241334821745], "gap": 56.0, "age": 272.3496129721637, "typical": [1.42, 0.735], "error_power": 0.0}, "parameters": {"log_speed": [-0.437111271551029, -0.32619530733873403], "log_rate": [0.6861801294836622, 1.31464658338225], "log_error": [-3.1455092610777853, -1.086380005625496], "log_wild_rate": [-5.622393229241443, -5.611028990437341], "log_wild_scale": [1.3840144588148913, 1.3833694322883985], "exponent": 1.0, "run_error": [0.0, 0.0], "runs": [1.0, 1.0], "repair_rate": 0.006252965915370383, "spread": 0.5433648650915649, "own_spread": 0.19712025169942962, "overlap": 0.3929425688629379, "common_share": 0.23014411314724792}, "levels": {"mean": [12.384799758869367, 14.979138848377684], "variance": [9.308913107080162, 10.138533901313444], "restored": [10.799632606633798, 15.121797313600325], "memory": [0.5, 0.5], "worn": [15.123410409774284, 19.656298529605813], "restored_variance": [9.308913107080162, 10.138533901313444], "examples": [0.0, 0.0]}, "doubt": {"group_speed": [[0.2956585175080059, 0.22739216242306975], [0.22739216242306978, 0.2852184294086567]], "rate": [0.1710623666652805, 0.655069658637959], "induced_speed": [0.007718081342288344, 0.002494039418368156], "speed_with_rate": [0.012716337808053327, -0.03896190941482406], "exponent": 0.0, "common_share": 0.2043117768796538, "wander": 0.0, "log_scale": 0.01240561016076216}, "sections": 1, "increments": [13.0, 13.0], "wears": true, "log_likelihood": 45.406932968091816, "converged": true, "notices": []}}','{"model": {"indicators": {"NL": {"shape": 0.025241815509153918, "rate": 17.32227339070822}, "NT": {"shape": 0.05304200522507274, "rate": 75.88278543627221}}, "rho": 0.15876332933069406, "scale": "linear", "exponent": 1.0}, "log_likelihood": 45.406932968091816, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.009509331360616024, "high": 0.06700252899346733}, "rate": {"low": 7.6790245263523405, "high": 39.0754261029782}}, "NT": {"shape": {"low": 0.011327541633183924, "high": 0.24837289585011604}, "rate": {"low": 15.509586709412208, "high": 371.2669611030244}}}, "rho": {"low": 0.0, "high": 0.6909476560785384}, "common_shape": null, "exponent": null}, "diagnostics": {"converged": true, "iterations": null, "increments": 13, "reading_error": {"NL": 0.004935396404288206, "NT": 0.016557381325055028}, "speed_spread": 0.5780153719807294, "level_after_intervention": null}, "warnings": []}','e5b1e417fabdc7f32fb714e227f234a27ddc815a23c66cd8685dda2067c260e1','f8a0ecc85276d93595ee035fc840f6c17b0bd6957015bf5350c8e560852c8214','0.1.0',1797869215418039,40,1);
INSERT INTO "fits" VALUES(7,6,'auto','history','{"method": "auto", "scale": "auto", "exponent": 1.0, "reading_error": null, "indicators": null}','{"population": {"format": 1, "frame": {"scale": "linear", "unit": [0.09596488555330675], "gap": 59.5, "age": 204.11998721981192, "typical": [0.98], "error_power": 0.0}, "parameters": {"log_speed": [-0.3848668001128968], "log_rate": [0.728345192267845], "log_error": [-1.8672288415993474], "log_wild_rate": [-5.81852685348123], "log_wild_scale": [1.3727837379943444], "exponent": 1.0, "run_error": [0.0], "runs": [1.0], "repair_rate": 0.0031724945829136385, "spread": 0.36316696997158776, "own_spread": 0.00019999998078286713, "overlap": 0.0, "common_share": 0.0}, "levels": {"mean": [10.212068657713637], "variance": [6.042778001206511], "restored": [10.761748883932405], "memory": [0.5], "worn": [14.13016846924458], "restored_variance": [6.042778001206511], "examples": [0.0]}, "doubt": {"group_speed": [[0.03279983224744914]], "rate": [0.09245763054887814], "induced_speed": [0.0018816947557243773], "speed_with_rate": [-0.012042081866880898], "exponent": 0.0, "common_share": 0.0, "wander": 0.0, "log_scale": 0.16071136199076777}, "sections": 6, "increments": [54.0], "wears": true, "log_likelihood": 80.40160955761138, "converged": true, "notices": []}}','{"model": {"indicators": {"NL": {"shape": 0.02503341782555273, "rate": 21.587579414253018}}, "scale": "linear", "exponent": 1.0}, "log_likelihood": 80.40160955761138, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.013343381324359443, "high": 0.04696500780388099}, "rate": {"low": 11.895436985811115, "high": 39.17666795448993}}}, "rho": null, "common_shape": null, "exponent": null}, "diagnostics": {"converged": true, "iterations": null, "increments": 54, "reading_error": {"NL": 0.014831503116247051}, "speed_spread": 0.3631670250426606, "level_after_intervention": null}, "warnings": []}','4ab276429e3d0f47fae62291228785ccd2afc7714f90011e114566b6a232c18d','06c056ede245dd90f35873e4ccaab56536e39f3494a1adc1e1ecdcf601e7cef7','0.1.0',1797869215556554,44,1);
INSERT INTO "fits" VALUES(8,7,'auto','history','{"method": "auto", "scale": "auto", "exponent": 1.0, "reading_error": null, "indicators": null}','{"population": {"format": 1, "frame": {"scale": "linear", "unit": [0.09004114285929186, 0.07904522849703292, 0.09500487316935867], "gap": 61.0, "age": 203.7407735539433, "typical": [0.925, 0.67, 0.84], "error_power": 0.0}, "parameters": {"log_speed": [-0.2772715987057929, -0.6693708779035987, -0.4142005061421528], "log_rate": [1.0746994117742754, 0.062042116251617575, 0.462873369125274], "log_error": [-1.579775161219715, -1.5082664249637037, -1.5784783779229044], "log_wild_rate": [-5.782057285450251, -5.7585970168237886, -5.778276099452121], "log_wild_scale": [1.3711434538551943, 1.3723608116554324, 1.3710451297580466], "exponent": 1.0, "run_error": [0.0, 0.0, 0.0], "runs": [1.0, 1.0, 1.0], "repair_rate": 0.002944218194624105, "spread": 0.26496454598366054, "own_spread": 0.1584792609201487, "overlap": 0.13789354285522132, "common_share": 0.19323294742200905}, "levels": {"mean": [10.27308151169856, 8.476159949681838, 8.841651717197596], "variance": [7.928108725445407, 4.928275044457618, 8.21366741895773], "restored": [11.500298276069035, 9.17196412465572, 10.133690703252363], "memory": [0.5, 0.5, 0.5], "worn": [15.448493386781292, 12.144945599544126, 14.162431411296863], "restored_variance": [7.928108725445407, 4.928275044457618, 8.21366741895773], "examples": [0.0, 0.0, 0.0]}, "doubt": {"group_speed": [[0.024181141456758228, 0.012637609498542245, 0.012679645294523777], [0.012637609498542245, 0.03942959825827647, 0.012620311277609854], [0.012679645294523777, 0.012620311277609856, 0.030046115410875155]], "rate": [0.09813278840707598, 0.10730399705360008, 0.09713158477011374], "induced_speed": [0.0002562196590451354, 0.005256386995617933, 0.002472423230648308], "speed_with_rate": [-0.0031777714949536295, -0.02244123302293902, -0.01499035694191662], "exponent": 0.0, "common_share": 0.051485461941555115, "wander": 0.0, "log_scale": 0.003295481513931168}, "sections": 6, "increments": [54.0, 54.0, 54.0], "wears": true, "log_likelihood": 248.44419298148372, "converged": true, "notices": []}}','{"model": {"indicators": {"NL": {"shape": 0.03786498023948876, "rate": 32.530821116938405}, "NT": {"shape": 0.009293080639451558, "rate": 13.460738567128375}, "AL": {"shape": 0.017908433203952124, "rate": 16.721586028186415}}, "common_shape": 0.0017957293625916332, "scale": "linear", "exponent": 1.0}, "log_likelihood": 248.44419298148372, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.01941157987254967, "high": 0.07386089838902708}, "rate": {"low": 17.605417261713782, "high": 60.10958484032153}}, "NT": {"shape": {"low": 0.004893105179777262, "high": 0.01764959971191149}, "rate": {"low": 7.0833440936938485, "high": 25.57993517975333}}, "AL": {"shape": {"low": 0.009645601739959719, "high": 0.03324955647834515}, "rate": {"low": 9.078048504475762, "high": 30.80083116544067}}}, "rho": null, "common_shape": {"low": 0.0, "high": 0.00592858377772713}, "exponent": null}, "diagnostics": {"converged": true, "iterations": null, "increments": 54, "reading_error": {"NL": 0.018550403624197954, "NT": 0.017492177417891275, "AL": 0.019598436818182578}, "speed_spread": 0.3087424278749585, "level_after_intervention": null}, "warnings": []}','855ce219546097b45b0a7d65600eb1be08447a7eac006de8725268ca8171f064','6f96b3161d01a848ecb338e448d53b2c98661a80ea3ea42f57d206dc85604bc3','0.1.0',1797869215701733,51,1);
INSERT INTO "fits" VALUES(9,8,'auto','history','{"method": "auto", "scale": "auto", "exponent": "estimate", "reading_error": null, "indicators": null}','{"population": {"format": 1, "frame": {"scale": "linear", "unit": [0.1194780314534852, 0.07716662167025326], "gap": 60.5, "age": 121.4107959735483, "typical": [0.9, 0.64], "error_power": 0.0}, "parameters": {"log_speed": [-0.3005496910375488, -0.43190140150069545], "log_rate": [0.6803661399741492, 0.7297686253361857], "log_error": [-2.10297251692171, -1.2234124462417797], "log_wild_rate": [-5.852585519920379, -5.860724351001349], "log_wild_scale": [1.372303165979175, 1.3731848927011965], "exponent": 1.1007800063272686, "run_error": [0.0, 0.0], "runs": [1.0, 1.0], "repair_rate": 0.002654975319306852, "spread": 0.12057719486130404, "own_spread": 0.1513566230383674, "overlap": 0.07930082112044724, "common_share": 0.016255818869870094}, "levels": {"mean": [7.53276555573637, 8.293741337217458], "variance": [4.303773107608485, 3.5821674101285743], "restored": [6.7010098706714665, 7.603507407072654], "memory": [0.15313595941746427, 0.2505252564126273], "worn": [8.789249513354253, 9.656176405648536], "restored_variance": [0.5802120965190436, 0.7133483792112559], "examples": [8.0, 8.0]}, "doubt": {"group_speed": [[0.013739561713826105, 0.0023747212000415703], [0.00237472120004157, 0.0163909311859955]], "rate": [0.06274008056471962, 0.09425172026854592], "induced_speed": [0.0013378841410437612, 0.0008716607923376152], "speed_with_rate": [-0.008908413790966997, -0.00795286343801157], "exponent": 0.008546327705481171, "common_share": 0.023211566674053555, "wander": 0.0, "log_scale": 0.0016512882146054344}, "sections": 8, "increments": [64.0, 64.0], "wears": true, "log_likelihood": 183.711407249635, "converged": true, "notices": []}}','{"model": {"indicators": {"NL": {"shape": 0.013758149368727145, "rate": 16.52689248453779}, "NT": {"shape": 0.012675640805005231, "rate": 26.8846879289457}}, "rho": 0.015603204602996195, "scale": "linear", "exponent": 1.1007800063272686}, "log_likelihood": 183.711407249635, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.004399336233697219, "high": 0.04302618940610727}, "rate": {"low": 10.11538675009738, "high": 27.002247362696455}}, "NT": {"shape": {"low": 0.003822940154054154, "high": 0.04202835078313331}, "rate": {"low": 14.72930830606693, "high": 49.0713093933329}}}, "rho": {"low": 0.0, "high": 0.3022224006410908}, "common_shape": {"low": 0.0, "high": 0.003991090934451311}, "exponent": {"low": 0.9195884875779443, "high": 1.2819715250765928}}, "diagnostics": {"converged": true, "iterations": null, "increments": 64, "reading_error": {"NL": 0.014587427102472773, "NT": 0.022704305032370416}, "speed_spread": 0.19351404925275925, "level_after_intervention": {"NL": 0.8006234680982003, "NT": 0.5867369794485439}}, "warnings": []}','c1f57f3495c825268f1ba131f8642fa472fc1c17d90e58a1d08803d5355c4d89','66b7fc363f20fc4456c7e5726d970f84e48753abcc8869378c5e7a5a3f8efb2f','0.1.0',1797869215928216,59,1);
INSERT INTO "fits" VALUES(10,9,'auto','history','{"method": "auto", "scale": "auto", "exponent": 1.0, "reading_error": {"NL": 0.02, "NT": 0.02}, "indicators": null}','{"population": {"format": 1, "frame": {"scale": "linear", "unit": [0.11180339887498947, 0.07838650677536564], "gap": 62.0, "age": 210.17956057173717, "typical": [0.945, 0.725], "error_power": 0.0}, "parameters": {"log_speed": [-0.523881790516316, -0.5550357560920833], "log_rate": [0.5922734305236997, 0.4730261447772638], "log_error": [-1.7210096880912058, -1.3659195315331114], "log_wild_rate": [-5.689668461409264, -5.679147662940904], "log_wild_scale": [1.3742454821378063, 1.374676947482436], "exponent": 1.0, "run_error": [0.0, 0.0], "runs": [1.0, 1.0], "repair_rate": 0.0038562821918230183, "spread": 0.5817259106922511, "own_spread": 0.14397660052780029, "overlap": 0.20502476995998442, "common_share": 0.17090514556458627}, "levels": {"mean": [8.452336954949207, 9.24904080848573], "variance": [9.493388888888882, 6.500040687160939], "restored": [10.6325032330115, 9.896473665079732], "memory": [0.5, 0.5], "worn": [15.004016129023587, 13.414298496721027], "restored_variance": [9.493388888888882, 6.500040687160939], "examples": [0.0, 0.0]}, "doubt": {"group_speed": [[0.10378794180181425, 0.08094420129463926], [0.08094420129463928, 0.10694350390987033]], "rate": [0.16143215767973138, 0.15357523956798982], "induced_speed": [0.0026488555699369734, 0.0015705802370046262], "speed_with_rate": [-0.020678697954151178, -0.015500206383451069], "exponent": 0.0, "common_share": 0.041897046673368896, "wander": 0.0, "log_scale": 0.02605814317534341}, "sections": 4, "increments": [36.0, 36.0], "wears": true, "log_likelihood": 102.05856147925628, "converged": true, "notices": []}}','{"model": {"indicators": {"NL": {"shape": 0.019760557296689574, "rate": 16.17208726567543}, "NT": {"shape": 0.017001246142565596, "rate": 20.473464206008032}}, "rho": 0.15852432833883695, "scale": "linear", "exponent": 1.0}, "log_likelihood": 102.05856147925628, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.007774722068003444, "high": 0.050224255125820474}, "rate": {"low": 7.358088929287891, "high": 35.54406708617106}}, "NT": {"shape": {"low": 0.006626643873900314, "high": 0.04361821397080402}, "rate": {"low": 9.497661968418269, "high": 44.13325489878421}}}, "rho": {"low": 0.0, "high": 0.5306422468233903}, "common_shape": {"low": 0.0, "high": 0.009726168630419302}, "exponent": null}, "diagnostics": {"converged": true, "iterations": null, "increments": 36, "reading_error": {"NL": 0.019999999999999983, "NT": 0.02000000000000002}, "speed_spread": 0.5992781463312931, "level_after_intervention": null}, "warnings": []}','3b054cf1b36102fd21bfb4ebda26df4df7cac86e2ae5d631bf4235fa510e9991','fca556186592e594a131775e61c45f69b70a5a40829d0104c7a47a9930cdd19c','0.1.0',1797869216061403,66,1);
INSERT INTO "fits" VALUES(11,10,'moments','history','{"method": "moments", "scale": "linear", "exponent": 1.0, "reading_error": null, "indicators": null}','{"covariance": [[0.09678108716621142, 0.01822337914819772, 0.09678108716621142, 0.01822337914819772], [0.01822337914819772, 0.11182265707957216, 0.01822337914819772, 0.11182265707957216], [0.09678108716621142, 0.01822337914819772, 0.11603649474201484, 0.03262771140544615], [0.01822337914819772, 0.11182265707957216, 0.03262771140544615, 0.13859884961205596]], "restored": {"format": 1, "restored": [0.8159346505268971, 0.5902952623552611], "memory": [0.15222331629138708, 0.19301767569817113], "worn": [1.3419022933333336, 1.0681709633333334], "variance": [0.03358566745479337, 0.018520438693823797]}}','{"model": {"indicators": {"NL": {"shape": 0.02457807059234348, "rate": 17.333406320905784}, "NT": {"shape": 0.01767468493170944, "rate": 16.561476852679135}}, "rho": 0.6343695982837191, "scale": "linear", "exponent": 1.0}, "log_likelihood": null, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.010058963244009983, "high": 0.03928343741470212}, "rate": {"low": 6.518989307519846, "high": 28.977955519509408}}, "NT": {"shape": {"low": 0.006243945236659028, "high": 0.02862853491742301}, "rate": {"low": 5.221827711440044, "high": 28.417542580689876}}}, "rho": {"low": 0.23393800455089414, "high": 0.8927050405738062}, "common_shape": {"low": 0.003679330276516163, "high": 0.021070641325870627}, "exponent": null}, "diagnostics": {"converged": true, "iterations": 0, "increments": 36, "reading_error": null, "speed_spread": null, "level_after_intervention": null}, "warnings": []}',NULL,'408e970c073f2e3c5bb34e4ee3a8b0e1710540afd7aaf2ba6305581e8bc7c620','0.1.0',1797869216176370,74,1);
INSERT INTO "fits" VALUES(12,11,'marginal','history','{"method": "marginal", "scale": "linear", "exponent": 1.0, "reading_error": null, "indicators": null}','{"covariance": [[0.04938332187309498, 0.014717293425932665, 0.04938332187309498, 0.014717293425932665], [0.014717293425932665, 0.04461697274501345, 0.014717293425932665, 0.04461697274501345], [0.04938332187309498, 0.014717293425932665, 0.062409353054365985, 0.024056497706122844], [0.014717293425932665, 0.04461697274501345, 0.024056497706122844, 0.07001178974012404]], "restored": {"format": 1, "restored": [0.8318756698771121, 0.6088578593548386], "memory": [0.17245039053306765, 0.115120754098088], "worn": [1.3874304366666665, 1.0506261866666664], "variance": [0.0322960193180488, 0.022756259338249006]}}','{"model": {"indicators": {"NL": {"shape": 0.035377582524917045, "rate": 25.32598568053685}, "NT": {"shape": 0.018146596337996212, "rate": 16.969886865443765}}, "scale": "linear", "exponent": 1.0}, "log_likelihood": 119.8700410037785, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.02131397173908502, "high": 0.05118004047979632}, "rate": {"low": 14.124040732699994, "high": 38.19843014858445}}, "NT": {"shape": {"low": 0.011289720231138075, "high": 0.0258737613903462}, "rate": {"low": 9.06789820878379, "high": 26.193796081208863}}}, "rho": null, "common_shape": null, "exponent": null}, "diagnostics": {"converged": true, "iterations": 0, "increments": 36, "reading_error": null, "speed_spread": null, "level_after_intervention": null}, "warnings": []}',NULL,'2728adf400ba1ab84f54816b251ec8ca475e262170e4e65a1077f1acd98d9118','0.1.0',1797869216290053,82,1);
INSERT INTO "fits" VALUES(13,12,'em1','history','{"method": "em1", "scale": "linear", "exponent": 1.0, "reading_error": null, "indicators": null}','{"covariance": [[0.04720793434771987, 0.004516493970804929, 0.04720793434771987, 0.004516493970804929], [0.004516493970804929, 0.04447049740119933, 0.004516493970804929, 0.04447049740119933], [0.04720793434771987, 0.004516493970804929, 0.06525778294326837, 0.017819184967645327], [0.004516493970804929, 0.04447049740119933, 0.017819184967645327, 0.07038298813566399]], "restored": {"format": 1, "restored": [0.8146089542477604, 0.5980384661878282], "memory": [0.263284229463617, 0.23418399940228635], "worn": [1.3424537466666668, 0.9635498699999999], "variance": [0.021503209465316708, 0.016962024246515155]}}','{"model": {"indicators": {"NL": {"shape": 0.026097993774781055, "rate": 16.60622624996255}, "NT": {"shape": 0.01759135163999967, "rate": 16.672520500752807}}, "rho": 0.3178750078041838, "scale": "linear", "exponent": 1.0}, "log_likelihood": 117.163264577688, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.015697108394482188, "high": 0.036900651397212395}, "rate": {"low": 9.115649995384556, "high": 25.275047674047542}}, "NT": {"shape": {"low": 0.011136592430250981, "high": 0.025485980989490058}, "rate": {"low": 8.890328423098431, "high": 25.761760598462967}}}, "rho": {"low": 0.2200201917290229, "high": 0.8727566934512027}, "common_shape": {"low": 0.004299334931507612, "high": 0.019897894943643607}, "exponent": null}, "diagnostics": {"converged": true, "iterations": 6, "increments": 36, "reading_error": null, "speed_spread": null, "level_after_intervention": null}, "warnings": []}',NULL,'e339574925cdf478b65039a8740b80e84e041ad68b59b3594a80532b23633ed9','0.1.0',1797869216460693,90,1);
INSERT INTO "fits" VALUES(14,13,'em2','history','{"method": "em2", "scale": "linear", "exponent": 1.0, "reading_error": null, "indicators": null}','{"covariance": [[0.04825158659824517, 0.0022011499245486745, 0.04825158659824517, 0.0022011499245486745], [0.0022011499245486745, 0.04280034514597745, 0.0022011499245486745, 0.04280034514597745], [0.04825158659824517, 0.0022011499245486745, 0.06375320739882709, 0.013086070138704648], [0.0022011499245486745, 0.04280034514597745, 0.013086070138704648, 0.0747092405538686]], "restored": {"format": 1, "restored": [0.8596701139277223, 0.623740243399905], "memory": [0.24779071784295625, 0.21750977597070814], "worn": [1.4709738766666667, 1.0423808166666666], "variance": [0.04610588300320397, 0.034477507567682864]}}','{"model": {"indicators": {"NL": {"shape": 0.03067493268153937, "rate": 17.989220059515993}, "NT": {"shape": 0.014902150902879765, "rate": 12.463858725713992}}, "rho": 0.42826119469260865, "scale": "linear", "exponent": 1.0}, "log_likelihood": 119.19672708938599, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.018623470222962606, "high": 0.04422883953831941}, "rate": {"low": 9.958444547612697, "high": 27.25151111444165}}, "NT": {"shape": {"low": 0.009383384039562244, "high": 0.021123300081913616}, "rate": {"low": 6.486350299157863, "high": 19.489588676843262}}}, "rho": {"low": 0.10686580637657937, "high": 0.8101308555126291}, "common_shape": {"low": 0.0021236712678021257, "high": 0.01791183601170794}, "exponent": null}, "diagnostics": {"converged": true, "iterations": 4, "increments": 36, "reading_error": null, "speed_spread": null, "level_after_intervention": null}, "warnings": []}',NULL,'48b02c22e5a49afaf55bb6b5c3b3648886d1e48bb94a3692b5580c911d8f7f01','0.1.0',1797869216635609,98,1);
INSERT INTO "fits" VALUES(15,14,'marginal','history','{"method": "marginal", "scale": "log", "exponent": 1.0, "reading_error": null, "indicators": null}','{"covariance": [[0.04758998800521448, 0.04758998800521448], [0.04758998800521448, 0.06464816135708706]], "restored": {"format": 1, "restored": [-0.1841516811485105], "memory": [0.20657973500300988], "worn": [0.29142706067401175], "variance": [0.027302544181759713]}}','{"model": {"indicators": {"NL": {"shape": 0.027796550024106748, "rate": 19.12770741520874}}, "scale": "log", "exponent": 1.0}, "log_likelihood": 56.13799111454968, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.01695171864890122, "high": 0.03999923637775588}, "rate": {"low": 10.53587745381793, "high": 29.058167329922295}}}, "rho": null, "common_shape": null, "exponent": null}, "diagnostics": {"converged": true, "iterations": 0, "increments": 36, "reading_error": null, "speed_spread": null, "level_after_intervention": null}, "warnings": []}',NULL,'8721eb4f87589418111509ba1945ea5f810b598ecab6cd695adf78153a7b0abd','0.1.0',1797869216791777,106,1);
INSERT INTO "fits" VALUES(16,15,'marginal','history','{"method": "marginal", "scale": "linear", "exponent": 1.4, "reading_error": null, "indicators": null}','{"covariance": [[0.04743568820928253, 0.013766956623406993, 0.04743568820928253, 0.013766956623406993], [0.013766956623406993, 0.04634339153683811, 0.013766956623406993, 0.04634339153683811], [0.04743568820928253, 0.013766956623406993, 0.06291854261651354, 0.022135647440599156], [0.013766956623406993, 0.04634339153683811, 0.022135647440599156, 0.06444547410695181]], "restored": {"format": 1, "restored": [0.860796195816005, 0.6364259870447385], "memory": [0.25108724986281755, 0.2463210060028991], "worn": [1.8791524666666666, 1.3412935299999997], "variance": [0.055522500023258495, 0.029873507592025516]}}','{"model": {"indicators": {"NL": {"shape": 0.002395807764032253, "rate": 17.800096375661333}, "NT": {"shape": 0.0020491533310905705, "rate": 20.981808392309286}}, "scale": "linear", "exponent": 1.4}, "log_likelihood": 127.09177692294665, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.0014622999313805764, "high": 0.0034459163109745758}, "rate": {"low": 9.90241678188833, "high": 26.908319795008282}}, "NT": {"shape": {"low": 0.001259892207991219, "high": 0.0029375053223169496}, "rate": {"low": 11.571400710249609, "high": 31.87097372945466}}}, "rho": null, "common_shape": null, "exponent": null}, "diagnostics": {"converged": true, "iterations": 0, "increments": 36, "reading_error": null, "speed_spread": null, "level_after_intervention": null}, "warnings": []}',NULL,'243bba0d7c6b6377f1771baadbef784d46096637671bd39b925c8e18bb71822d','0.1.0',1797869216938226,114,1);
INSERT INTO "fits" VALUES(17,16,'moments','history','{"method": "moments", "scale": "linear", "exponent": 1.0, "reading_error": null, "indicators": null}','{"covariance": [[0.10253049581813506, 0.025088232568764243, 0.04147182226082411, 0.10253049581813506, 0.025088232568764243, 0.04147182226082411], [0.025088232568764243, 0.09039221132996766, 0.022393917528671568, 0.025088232568764243, 0.09039221132996766, 0.022393917528671568], [0.04147182226082411, 0.022393917528671568, 0.09520346922908929, 0.04147182226082411, 0.022393917528671568, 0.09520346922908929], [0.10253049581813506, 0.025088232568764243, 0.04147182226082411, 0.12457452174882896, 0.03579240884775682, 0.050202749908321465], [0.025088232568764243, 0.09039221132996766, 0.022393917528671568, 0.03579240884775682, 0.10636709501657786, 0.02913268409281686], [0.04147182226082411, 0.022393917528671568, 0.09520346922908929, 0.050202749908321465, 0.02913268409281686, 0.11358398186526031]], "restored": {"format": 1, "restored": [0.8393429118233081, 0.656393260463659, 0.7431163164849622], "memory": [0.21872342336446318, 0.2766785618644653, 0.21464166847739105], "worn": [0.9128487799999999, 0.6555352166666667, 0.8580160766666666], "variance": [0.03223107676107046, 0.016623455457239616, 0.020349770901785195]}}','{"model": {"indicators": {"NL": {"shape": 0.021317558485347093, "rate": 17.9448596414133}, "NT": {"shape": 0.029416477844152064, "rate": 37.31858290304128}, "AL": {"shape": 0.025566469299953584, "rate": 24.988371429367636}}, "common_shape": 0.011703373040984696, "scale": "linear", "exponent": 1.0}, "log_likelihood": null, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.00825762711691605, "high": 0.03426323771603026}, "rate": {"low": 6.319139718852312, "high": 30.315474130806916}}, "NT": {"shape": {"low": 0.012810898582954998, "high": 0.046732730937252734}, "rate": {"low": 15.129193899997981, "high": 61.62921932773066}}, "AL": {"shape": {"low": 0.010632763681609212, "high": 0.040811800319504855}, "rate": {"low": 9.58297439097798, "high": 41.65417001255108}}}, "rho": null, "common_shape": {"low": 0.003265236270233542, "high": 0.02035137444297708}, "exponent": null}, "diagnostics": {"converged": true, "iterations": 0, "increments": 36, "reading_error": null, "speed_spread": null, "level_after_intervention": null}, "warnings": []}',NULL,'914ec441ae4e3c5c3fc33a5bc87c4eb6fbafa6f3bcb987f7381611ba6dc74b28','0.1.0',1797869217112788,122,1);
INSERT INTO "fits" VALUES(18,NULL,'given','given','{}','{}','{"model": {"indicators": {"NL": {"shape": 0.0355, "rate": 19.19}, "NT": {"shape": 0.0387, "rate": 29.72}}, "rho": 0.5262, "scale": "linear", "exponent": 1.0}, "log_likelihood": null, "intervals": null, "diagnostics": {"converged": true, "iterations": null, "increments": 0, "reading_error": null, "speed_spread": null, "level_after_intervention": null}, "warnings": []}',NULL,'8d386cadb82b8a180006147cf0e2c080bb75bd5df99e6ca20f0a16e00f1068cb','0.1.0',1797869217160785,127,1);
INSERT INTO "fits" VALUES(19,NULL,'given','given','{}','{}','{"model": {"indicators": {"NL": {"shape": 0.0355, "rate": 19.19}, "NT": {"shape": 0.0387, "rate": 29.72}}, "rho": 0.5262, "scale": "log", "exponent": 0.9}, "log_likelihood": null, "intervals": null, "diagnostics": {"converged": true, "iterations": null, "increments": 0, "reading_error": null, "speed_spread": null, "level_after_intervention": null}, "warnings": []}',NULL,'85b09597e3f99ecd38093695dbfd2a206500977904b5d9f1e050b2c224183937','0.1.0',1797869217224488,129,1);
INSERT INTO "fits" VALUES(20,NULL,'given','given','{}','{}','{"model": {"indicators": {"NL": {"shape": 0.0355, "rate": 19.19}, "NT": {"shape": 0.0387, "rate": 29.72}}, "scale": "linear", "exponent": 1.0}, "log_likelihood": null, "intervals": null, "diagnostics": {"converged": true, "iterations": null, "increments": 0, "reading_error": null, "speed_spread": null, "level_after_intervention": null}, "warnings": []}',NULL,'68b869a876961bda0567534228bfc359094234c58c3270748b4df0e767d1832c','0.1.0',1797869217285256,131,1);
INSERT INTO "fits" VALUES(21,NULL,'auto','history','{"method": "auto", "scale": "auto", "exponent": 1.0, "reading_error": null, "indicators": null}','{"population": {"format": 1, "frame": {"scale": "linear", "unit": [0.11440923775731804, 0.06694066500699666], "gap": 63.0, "age": 202.36648286955588, "typical": [1.07, 0.65], "error_power": 0.0}, "parameters": {"log_speed": [-0.37494116466813293, -0.43280027229173346], "log_rate": [0.5295921744376582, 0.9937534940636983], "log_error": [-3.6796500572125024, -1.0723400360812307], "log_wild_rate": [-3.7386549130208038, -5.975051260159547], "log_wild_scale": [0.5664549560734049, 1.3676063019242053], "exponent": 1.0, "run_error": [0.0, 0.0], "runs": [1.0, 1.0], "repair_rate": 0.0019829938000140825, "spread": 0.4451599508306177, "own_spread": 0.10869091001616503, "overlap": 0.19664615930286072, "common_share": 0.18372528794598753}, "levels": {"mean": [9.352391651010356, 9.710091764580794], "variance": [7.761635504624047, 9.269541343669248], "restored": [10.10626434250535, 11.782822891250923], "memory": [0.5, 0.5], "worn": [14.00673609415336, 16.096344425132006], "restored_variance": [7.761635504624047, 9.269541343669248], "examples": [0.0, 0.0]}, "doubt": {"group_speed": [[0.025638185042165678, 0.018762828980263116], [0.018762828980263112, 0.0254134545396731]], "rate": [0.032101409690017936, 0.0786844241348084], "induced_speed": [0.0027479047649562804, 9.918343441388705e-05], "speed_with_rate": [-0.00921360572191332, -0.002574114856707235], "exponent": 0.0, "common_share": 0.02951401441350323, "wander": 0.0, "log_scale": 1.279045876437398e-07}, "sections": 11, "increments": [95.0, 95.0], "wears": true, "log_likelihood": 283.1964001254655, "converged": true, "notices": []}}','{"model": {"indicators": {"NL": {"shape": 0.022656938097644897, "rate": 14.843552978319035}, "NT": {"shape": 0.032937917581323695, "rate": 40.354468938217664}}, "rho": 0.15237772192522653, "scale": "linear", "exponent": 1.0}, "log_likelihood": 283.1964001254655, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.013011784466703084, "high": 0.03945168668249403}, "rate": {"low": 10.447904235030888, "high": 21.088541784429218}}, "NT": {"shape": {"low": 0.0159572262807979, "high": 0.06798840822979321}, "rate": {"low": 23.28752002674532, "high": 69.92943694370587}}}, "rho": {"low": 0.0, "high": 0.42475975085887896}, "common_shape": null, "exponent": null}, "diagnostics": {"converged": true, "iterations": null, "increments": 95, "reading_error": {"NL": 0.002886751345948071, "NT": 0.02290755099603205}, "speed_spread": 0.4582369427966934, "level_after_intervention": null}, "warnings": []}','0bf76a1fc0cd384c780de84193c4d4b5e2e5a48156bd02932e48f3166f80e6a7','b0a2fd727e534b2ab239dd328a3af69ca7fb578f8197882f7079403aade4f74b','0.1.0',1797869217479353,134,1);
INSERT INTO "fits" VALUES(22,NULL,'em2','increments','{"method": "auto", "scale": "auto", "exponent": 1.0, "reading_error": null, "indicators": null}','{"covariance": [[0.06355119467813385, 0.011777117963321666, 0.06355119467813385, 0.011777117963321666], [0.011777117963321666, 0.065700618404277, 0.011777117963321666, 0.065700618404277], [0.06355119467813385, 0.011777117963321666, 0.07189639396572811, 0.01546294547688724], [0.011777117963321666, 0.065700618404277, 0.01546294547688724, 0.0705296714530312]]}','{"model": {"indicators": {"NL": {"shape": 0.04438124933947983, "rate": 28.025158868638727}, "NT": {"shape": 0.07669627287816168, "rate": 66.83566585065931}}, "rho": 0.5474192708576893, "scale": "linear", "exponent": 1.0}, "log_likelihood": 101.06202049497725, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.024597025573570023, "high": 0.06679018711673688}, "rate": {"low": 14.83424129144503, "high": 43.20222343800693}}, "NT": {"shape": {"low": 0.04191141935083771, "high": 0.1160148324201733}, "rate": {"low": 35.58033570855212, "high": 102.52612638257821}}}, "rho": {"low": 0.22599340851972072, "high": 0.8032411961354019}, "common_shape": {"low": 0.011423376063292719, "high": 0.051828771531402494}, "exponent": null}, "diagnostics": {"converged": true, "iterations": 4, "increments": 30, "reading_error": null, "speed_spread": null, "level_after_intervention": null}, "warnings": []}',NULL,'693ba70821be14aef204321e741719a3c2ae23c8da14fe851394ecf8a764c705','0.1.0',1797869217526021,138,1);
INSERT INTO "fits" VALUES(23,NULL,'auto','increments','{"method": "auto", "scale": "auto", "exponent": 1.0, "reading_error": null, "indicators": null}','{"covariance": [[0.09923249565447358, 0.0023375992057139113, 0.10021283634287428, 0.0], [0.0023375992057139104, 0.10850536200265766, 0.0, 0.11176392551700542], [0.10021283634287428, 0.0, 0.1112164818152078, 0.0], [0.0, 0.11176392551700542, 0.0, 0.1216117512749185]]}','{"model": {"indicators": {"NL": {"shape": 0.04175596954297501, "rate": 26.368494741634944}, "NT": {"shape": 0.08075851211786447, "rate": 70.53596193740115}}, "rho": 0.43035208341689485, "scale": "linear", "exponent": 1.0}, "log_likelihood": 95.98402409434661, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.022520600093805007, "high": 0.07742071637573625}, "rate": {"low": 13.71566866603153, "high": 50.693665170085076}}, "NT": {"shape": {"low": 0.04234491115552958, "high": 0.15401938748995578}, "rate": {"low": 35.610012885224016, "high": 139.71693698821883}}}, "rho": {"low": 0.1263406917540143, "high": 0.7197132171752112}, "common_shape": null, "exponent": null}, "diagnostics": {"converged": true, "iterations": null, "increments": 31, "reading_error": {"NL": 0.015156444154153232, "NT": 0.004961560165689577}, "speed_spread": 0.5864658505531358, "level_after_intervention": null}, "warnings": []}',NULL,'859e8da72a0d681ca9ccd43e139b592195b809631af6ab5b60642a3851917d12','0.1.0',1797869217646480,141,1);
INSERT INTO "fits" VALUES(24,NULL,'auto','history','{"method": "auto", "scale": "auto", "exponent": 1.0, "reading_error": null, "indicators": null}','{"population": {"format": 1, "frame": {"scale": "linear", "unit": [0.1633401359127634, 0.04647580015448899], "gap": 56.0, "age": 106.17555583462443, "typical": [1.15, 0.625], "error_power": 0.0}, "parameters": {"log_speed": [-0.5249148277187101, -0.6697673243313645], "log_rate": [0.30516592517115915, 0.012493014496971766], "log_error": [-2.789434270080073, -3.1281842112328486], "log_wild_rate": [-5.568033295389863, -5.557735582445306], "log_wild_scale": [1.385957099495865, 1.3840050631703715], "exponent": 1.0, "run_error": [0.0, 0.0], "runs": [1.0, 1.0], "repair_rate": 0.008333529498261933, "spread": 0.5467851445059614, "own_spread": 0.19732676531609392, "overlap": 0.3136049597016614, "common_share": 0.3548475468579454}, "levels": {"mean": [7.040523099688073, 13.447858840997979], "variance": [2.3177005247376306, 2.666666666666668], "restored": [6.145152227227742, 12.856153051994067], "memory": [0.5, 0.5], "worn": [7.867019289651456, 14.792644725097777], "restored_variance": [2.3177005247376306, 2.666666666666668], "examples": [0.0, 0.0]}, "doubt": {"group_speed": [[0.3913113953113243, 0.22194126680419585], [0.22194126680419587, 0.47430224134139193]], "rate": [0.5852166236168936, 0.8842121333664652], "induced_speed": [0.02481833782514407, 0.3573926122570793], "speed_with_rate": [0.039051624552320204, -0.49730665434653115], "exponent": 0.0, "common_share": 0.12998107126119532, "wander": 0.0, "log_scale": 0.1647437765721177}, "sections": 1, "increments": [5.0, 5.0], "wears": true, "log_likelihood": 13.94931367019317, "converged": true, "notices": [{"code": "too_little_data", "message": "The wear rests on few increments (5), so it is uncertain and dates are cautious.", "indicator": 0}, {"code": "too_little_data", "message": "The wear rests on few increments (5), so it is uncertain and dates are cautious.", "indicator": 1}]}}','{"model": {"indicators": {"NL": {"shape": 0.01811549941357171, "rate": 8.30689966269207}, "NT": {"shape": 0.015963332680751757, "rate": 21.78706713665259}}, "rho": 0.33310291545565024, "scale": "linear", "exponent": 1.0}, "log_likelihood": 13.94931367019317, "intervals": {"confidence": 0.95, "indicators": {"NL": {"shape": {"low": 0.0028629408797873784, "high": 0.11462734746638888}, "rate": {"low": 1.829197939973612, "high": 37.723955673724994}}, "NT": {"shape": {"low": 0.0034651336112190034, "high": 0.07354059579443196}, "rate": {"low": 3.435976972789069, "high": 138.1488578579444}}}, "rho": {"low": 0.0, "high": 0.8035123660896409}, "common_shape": null, "exponent": null}, "diagnostics": {"converged": true, "iterations": null, "increments": 5, "reading_error": {"NL": 0.01003822674795129, "NT": 0.002035512315108134}, "speed_spread": 0.5813018549450173, "level_after_intervention": null}, "warnings": [{"code": "too_little_data", "message": "NL: The wear rests on few increments (5), so it is uncertain and dates are cautious."}, {"code": "too_little_data", "message": "NT: The wear rests on few increments (5), so it is uncertain and dates are cautious."}]}','eccf1b6196ed57e7d517035c6cadb12f7ff99dee97b829ae78672fb7f5603924','b0a2fd727e534b2ab239dd328a3af69ca7fb578f8197882f7079403aade4f74b','0.1.0',1797869217754604,143,1);
CREATE TABLE groups (
	"key" INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	thresholds JSON, 
	epsilon DOUBLE, 
	CONSTRAINT pk_groups PRIMARY KEY ("key"), 
	CONSTRAINT uq_groups_id UNIQUE (id)
);
INSERT INTO "groups" VALUES(1,'linear','{"NL": 2.2, "NT": 1.7}',NULL);
INSERT INTO "groups" VALUES(2,'log','{"NL": 2.2, "NT": 1.7}',NULL);
INSERT INTO "groups" VALUES(3,'tamped','{"NL": 2.2, "NT": 1.7}',NULL);
INSERT INTO "groups" VALUES(4,'messy','{"NL": 2.2, "NT": 1.7}',NULL);
INSERT INTO "groups" VALUES(5,'small','{"NL": 2.2, "NT": 1.7}',NULL);
INSERT INTO "groups" VALUES(6,'one-indicator','{"NL": 2.2}',NULL);
INSERT INTO "groups" VALUES(7,'three-indicators','{"NL": 2.2, "NT": 1.7, "AL": 2.0}',NULL);
INSERT INTO "groups" VALUES(8,'exponent','{"NL": 2.2, "NT": 1.7}',NULL);
INSERT INTO "groups" VALUES(9,'known-error','{"NL": 2.2, "NT": 1.7}',NULL);
INSERT INTO "groups" VALUES(10,'moments','{"NL": 2.2, "NT": 1.7}',NULL);
INSERT INTO "groups" VALUES(11,'marginal','{"NL": 2.2, "NT": 1.7}',NULL);
INSERT INTO "groups" VALUES(12,'em1','{"NL": 2.2, "NT": 1.7}',NULL);
INSERT INTO "groups" VALUES(13,'em2','{"NL": 2.2, "NT": 1.7}',NULL);
INSERT INTO "groups" VALUES(14,'marginal-log','{"NL": 2.2}',NULL);
INSERT INTO "groups" VALUES(15,'marginal-exponent','{"NL": 2.2, "NT": 1.7}',NULL);
INSERT INTO "groups" VALUES(16,'moments-three','{"NL": 2.2, "NT": 1.7, "AL": 2.0}',NULL);
CREATE TABLE interventions (
	section_key INTEGER NOT NULL, 
	time BIGINT NOT NULL, 
	kind TEXT, 
	upload_key INTEGER NOT NULL, 
	CONSTRAINT pk_interventions PRIMARY KEY (section_key, time)
)
 WITHOUT ROWID

;
INSERT INTO "interventions" VALUES(11,1668124800000000,NULL,3);
INSERT INTO "interventions" VALUES(12,1659312000000000,NULL,3);
INSERT INTO "interventions" VALUES(13,1660089600000000,NULL,3);
INSERT INTO "interventions" VALUES(14,1657065600000000,NULL,3);
INSERT INTO "interventions" VALUES(15,1663113600000000,NULL,3);
INSERT INTO "interventions" VALUES(16,1656288000000000,NULL,3);
INSERT INTO "interventions" VALUES(17,1666656000000000,NULL,3);
INSERT INTO "interventions" VALUES(18,1676678400000000,NULL,3);
INSERT INTO "interventions" VALUES(19,1674172800000000,NULL,3);
INSERT INTO "interventions" VALUES(20,1681171200000000,NULL,3);
INSERT INTO "interventions" VALUES(21,1697932800000000,NULL,5);
INSERT INTO "interventions" VALUES(22,1687132800000000,NULL,5);
INSERT INTO "interventions" VALUES(23,1657497600000000,NULL,5);
INSERT INTO "interventions" VALUES(24,1675296000000000,NULL,5);
INSERT INTO "interventions" VALUES(25,1680480000000000,NULL,5);
INSERT INTO "interventions" VALUES(26,1655337600000000,NULL,5);
INSERT INTO "interventions" VALUES(27,1663718400000000,NULL,5);
INSERT INTO "interventions" VALUES(28,1654300800000000,NULL,5);
INSERT INTO "interventions" VALUES(29,1695859200000000,NULL,5);
INSERT INTO "interventions" VALUES(30,1674345600000000,NULL,5);
INSERT INTO "interventions" VALUES(31,1682035200000000,NULL,5);
INSERT INTO "interventions" VALUES(32,1696550400000000,NULL,5);
INSERT INTO "interventions" VALUES(34,1680307200000000,NULL,7);
INSERT INTO "interventions" VALUES(35,1691107200000000,NULL,7);
INSERT INTO "interventions" VALUES(36,1654300800000000,NULL,7);
INSERT INTO "interventions" VALUES(37,1670803200000000,NULL,7);
INSERT INTO "interventions" VALUES(38,1663027200000000,NULL,7);
INSERT INTO "interventions" VALUES(39,1659657600000000,NULL,7);
INSERT INTO "interventions" VALUES(40,1686096000000000,NULL,7);
INSERT INTO "interventions" VALUES(41,1676246400000000,NULL,7);
INSERT INTO "interventions" VALUES(42,1664409600000000,NULL,7);
INSERT INTO "interventions" VALUES(43,1676937600000000,NULL,7);
INSERT INTO "interventions" VALUES(44,1663113600000000,NULL,7);
INSERT INTO "interventions" VALUES(61,1657324800000000,NULL,13);
INSERT INTO "interventions" VALUES(62,1678320000000000,NULL,13);
INSERT INTO "interventions" VALUES(63,1655856000000000,NULL,13);
INSERT INTO "interventions" VALUES(64,1677456000000000,NULL,13);
INSERT INTO "interventions" VALUES(65,1660694400000000,NULL,13);
INSERT INTO "interventions" VALUES(66,1655942400000000,NULL,13);
INSERT INTO "interventions" VALUES(67,1665360000000000,NULL,13);
INSERT INTO "interventions" VALUES(68,1674950400000000,NULL,13);
INSERT INTO "interventions" VALUES(73,1698624000000000,NULL,16);
INSERT INTO "interventions" VALUES(74,1686700800000000,NULL,16);
INSERT INTO "interventions" VALUES(75,1669680000000000,NULL,16);
INSERT INTO "interventions" VALUES(76,1688774400000000,NULL,18);
INSERT INTO "interventions" VALUES(77,1694217600000000,NULL,18);
INSERT INTO "interventions" VALUES(78,1666224000000000,NULL,18);
INSERT INTO "interventions" VALUES(79,1664582400000000,NULL,20);
INSERT INTO "interventions" VALUES(80,1689033600000000,NULL,20);
INSERT INTO "interventions" VALUES(81,1673136000000000,NULL,20);
INSERT INTO "interventions" VALUES(82,1693958400000000,NULL,22);
INSERT INTO "interventions" VALUES(83,1658102400000000,NULL,22);
INSERT INTO "interventions" VALUES(84,1693699200000000,NULL,22);
INSERT INTO "interventions" VALUES(85,1693353600000000,NULL,24);
INSERT INTO "interventions" VALUES(86,1669075200000000,NULL,24);
INSERT INTO "interventions" VALUES(87,1695600000000000,NULL,24);
INSERT INTO "interventions" VALUES(88,1700179200000000,NULL,26);
INSERT INTO "interventions" VALUES(89,1699056000000000,NULL,26);
INSERT INTO "interventions" VALUES(90,1703289600000000,NULL,26);
INSERT INTO "interventions" VALUES(91,1661558400000000,NULL,28);
INSERT INTO "interventions" VALUES(92,1687392000000000,NULL,28);
INSERT INTO "interventions" VALUES(93,1652832000000000,NULL,28);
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
INSERT INTO "readings" VALUES(1,1641168000000000,1,1,0.69,0.49,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1645574400000000,1,1,0.74,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1649808000000000,1,1,0.92,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1655856000000000,1,1,1.07,0.72,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1661904000000000,1,1,1.41,0.82,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1666224000000000,1,1,1.49,0.98,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1672531200000000,1,1,1.79,1.09,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1678147200000000,1,1,1.92,1.17,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1682640000000000,1,1,2.1,1.17,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(1,1687564800000000,1,1,2.23,1.23,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1641168000000000,1,1,0.71,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1646956800000000,1,1,0.82,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1652572800000000,1,1,0.84,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1658534400000000,1,1,0.93,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1663545600000000,1,1,0.99,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1669939200000000,1,1,1.1,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1675382400000000,1,1,1.15,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1680220800000000,1,1,1.2,0.72,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1684540800000000,1,1,1.27,0.76,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(2,1690156800000000,1,1,1.31,0.8,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1641168000000000,1,1,0.71,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1645833600000000,1,1,0.81,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1651104000000000,1,1,0.94,0.76,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1657497600000000,1,1,0.91,0.78,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1663891200000000,1,1,0.93,0.91,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1668729600000000,1,1,0.98,0.93,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1673222400000000,1,1,1.07,0.97,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1678924800000000,1,1,1.07,0.99,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1684972800000000,1,1,1.15,1.08,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(3,1689552000000000,1,1,1.17,1.05,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1641168000000000,1,1,0.7,0.48,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1646438400000000,1,1,0.89,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1651795200000000,1,1,0.92,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1657238400000000,1,1,0.97,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1663113600000000,1,1,1.08,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1668729600000000,1,1,1.08,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1673654400000000,1,1,1.15,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1677542400000000,1,1,1.12,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1682294400000000,1,1,1.26,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(4,1686614400000000,1,1,1.28,0.76,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(5,1641168000000000,1,1,0.71,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(5,1646265600000000,1,1,0.72,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(5,1650758400000000,1,1,0.75,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(5,1656547200000000,1,1,0.86,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(5,1662336000000000,1,1,0.86,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(5,1666310400000000,1,1,0.86,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(5,1671667200000000,1,1,0.86,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(5,1677369600000000,1,1,0.97,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(5,1681689600000000,1,1,1.13,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(5,1687910400000000,1,1,1.17,0.72,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(6,1641168000000000,1,1,0.71,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(6,1646870400000000,1,1,0.71,0.47,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(6,1652659200000000,1,1,0.83,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(6,1656547200000000,1,1,0.84,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(6,1662854400000000,1,1,0.84,0.48,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(6,1668643200000000,1,1,0.84,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(6,1674345600000000,1,1,0.91,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(6,1678320000000000,1,1,1.1,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(6,1682985600000000,1,1,1.15,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(6,1688428800000000,1,1,1.16,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(7,1641168000000000,1,1,0.69,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(7,1645228800000000,1,1,0.74,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(7,1650672000000000,1,1,0.75,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(7,1656374400000000,1,1,0.77,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(7,1660608000000000,1,1,0.82,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(7,1666051200000000,1,1,0.84,0.71,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(7,1671840000000000,1,1,0.89,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(7,1676332800000000,1,1,1.01,0.76,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(7,1680307200000000,1,1,1.02,0.76,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(7,1686268800000000,1,1,1.15,0.87,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(8,1641168000000000,1,1,0.73,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(8,1646784000000000,1,1,0.78,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(8,1652140800000000,1,1,1.12,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(8,1657929600000000,1,1,1.27,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(8,1663372800000000,1,1,1.38,0.74,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(8,1667779200000000,1,1,1.44,0.75,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(8,1673568000000000,1,1,1.52,0.85,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(8,1678320000000000,1,1,1.55,0.88,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(8,1684281600000000,1,1,1.62,1.01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(8,1688774400000000,1,1,1.87,1.07,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(9,1641168000000000,1,1,0.68,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(9,1646697600000000,1,1,0.84,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(9,1651104000000000,1,1,0.94,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(9,1656547200000000,1,1,1.09,0.77,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(9,1661558400000000,1,1,1.11,0.94,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(9,1667433600000000,1,1,1.15,0.96,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(9,1671926400000000,1,1,1.17,0.99,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(9,1676160000000000,1,1,1.29,1.03,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(9,1682380800000000,1,1,1.4,1.02,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(9,1686355200000000,1,1,1.37,1.09,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(10,1641168000000000,1,1,0.68,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(10,1647129600000000,1,1,0.79,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(10,1652832000000000,1,1,1.06,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(10,1657324800000000,1,1,1.11,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(10,1663459200000000,1,1,1.15,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(10,1669075200000000,1,1,1.27,0.72,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(10,1675296000000000,1,1,1.31,0.78,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(10,1680048000000000,1,1,1.48,0.93,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(10,1685577600000000,1,1,1.49,0.93,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(10,1690329600000000,1,1,1.51,1.01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(11,1641168000000000,1,2,0.7,0.46,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(11,1645228800000000,1,2,0.68,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(11,1649980800000000,1,2,0.8,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(11,1655510400000000,1,2,0.76,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(11,1660089600000000,1,2,0.78,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(11,1665187200000000,1,2,0.86,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(11,1669852800000000,1,2,0.91,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(11,1676073600000000,1,2,1.0,0.62,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(11,1681430400000000,1,2,1.06,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(11,1687564800000000,1,2,1.06,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(12,1641168000000000,1,2,0.68,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(12,1646265600000000,1,2,0.85,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(12,1650240000000000,1,2,0.96,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(12,1656374400000000,1,2,1.25,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(12,1661040000000000,1,2,0.81,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(12,1666396800000000,1,2,0.9,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(12,1671321600000000,1,2,0.94,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(12,1677110400000000,1,2,1.09,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(12,1683072000000000,1,2,1.17,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(12,1687132800000000,1,2,1.17,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(13,1641168000000000,1,2,0.71,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(13,1645056000000000,1,2,0.7,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(13,1651363200000000,1,2,0.83,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(13,1657411200000000,1,2,0.86,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(13,1661817600000000,1,2,0.9,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(13,1666742400000000,1,2,0.94,0.62,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(13,1671667200000000,1,2,0.96,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(13,1677974400000000,1,2,1.03,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(13,1683849600000000,1,2,1.1,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(13,1689984000000000,1,2,1.08,0.72,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(14,1641168000000000,1,2,0.68,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(14,1646697600000000,1,2,0.74,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(14,1652572800000000,1,2,0.74,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(14,1658793600000000,1,2,0.77,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(14,1662768000000000,1,2,0.8,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(14,1666656000000000,1,2,0.97,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(14,1672963200000000,1,2,1.04,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(14,1678492800000000,1,2,1.07,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(14,1683158400000000,1,2,1.18,0.73,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(14,1687132800000000,1,2,1.32,0.72,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(15,1641168000000000,1,2,0.69,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(15,1645920000000000,1,2,0.73,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(15,1650585600000000,1,2,0.83,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(15,1655424000000000,1,2,0.89,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(15,1660780800000000,1,2,0.92,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(15,1664841600000000,1,2,0.81,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(15,1668902400000000,1,2,0.83,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(15,1674345600000000,1,2,0.99,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(15,1678579200000000,1,2,1.07,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(15,1682553600000000,1,2,1.07,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(16,1641168000000000,1,2,0.68,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(16,1647216000000000,1,2,0.75,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(16,1652572800000000,1,2,0.78,0.49,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(16,1658016000000000,1,2,0.71,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(16,1663632000000000,1,2,0.74,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(16,1668556800000000,1,2,0.73,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(16,1674518400000000,1,2,0.88,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(16,1679875200000000,1,2,0.86,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(16,1685404800000000,1,2,0.87,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(16,1690243200000000,1,2,0.9,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(17,1641168000000000,1,2,0.73,0.46,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(17,1646092800000000,1,2,0.7,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(17,1652054400000000,1,2,0.82,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(17,1658275200000000,1,2,0.89,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(17,1663545600000000,1,2,0.92,0.62,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(17,1668384000000000,1,2,0.87,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(17,1672876800000000,1,2,1.02,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(17,1678406400000000,1,2,1.17,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(17,1683072000000000,1,2,1.3,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(17,1689465600000000,1,2,1.57,0.74,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(18,1641168000000000,1,2,0.71,0.49,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(18,1646524800000000,1,2,0.76,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(18,1652140800000000,1,2,0.75,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(18,1658016000000000,1,2,0.83,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(18,1662854400000000,1,2,0.96,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(18,1668729600000000,1,2,1.02,0.72,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(18,1674432000000000,1,2,1.07,0.79,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(18,1678406400000000,1,2,0.74,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(18,1682467200000000,1,2,0.83,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(18,1688515200000000,1,2,0.82,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(19,1641168000000000,1,2,0.71,0.47,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(19,1647216000000000,1,2,0.81,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(19,1651190400000000,1,2,1.1,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(19,1656547200000000,1,2,1.34,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(19,1661731200000000,1,2,1.41,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(19,1665964800000000,1,2,1.62,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(19,1670025600000000,1,2,1.7,0.73,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(19,1675900800000000,1,2,0.88,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(19,1682208000000000,1,2,0.9,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(19,1686614400000000,1,2,0.96,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(20,1641168000000000,1,2,0.68,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(20,1646697600000000,1,2,0.91,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(20,1652918400000000,1,2,1.02,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(20,1656979200000000,1,2,1.1,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(20,1661731200000000,1,2,1.15,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(20,1667347200000000,1,2,1.22,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(20,1672704000000000,1,2,1.44,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(20,1677888000000000,1,2,1.58,0.8,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(20,1682899200000000,1,2,0.8,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(20,1687564800000000,1,2,0.93,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(21,1641168000000000,1,4,0.71,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(21,1646697600000000,1,4,0.75,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(21,1652054400000000,1,4,1.02,0.78,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(21,1658275200000000,1,4,1.15,0.91,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(21,1664582400000000,1,4,1.28,1.06,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(21,1669939200000000,1,4,1.42,1.07,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(21,1675382400000000,1,4,1.65,1.08,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(21,1679616000000000,1,4,1.93,1.19,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(21,1686009600000000,1,4,1.93,1.21,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(21,1690934400000000,1,4,2.0,1.37,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(21,1695081600000000,1,4,2.08,1.44,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(21,1699660800000000,1,4,1.02,0.78,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(21,1704326400000000,1,4,1.03,0.84,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(21,1710028800000000,1,4,1.17,0.92,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(22,1641168000000000,1,4,0.71,0.46,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(22,1646352000000000,1,4,0.77,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(22,1652659200000000,1,4,0.86,0.75,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(22,1657152000000000,1,4,0.92,0.8,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(22,1662076800000000,1,4,0.98,0.77,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(22,1666396800000000,1,4,1.05,0.8,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(22,1670284800000000,1,4,1.09,0.84,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(22,1674691200000000,1,4,1.08,0.9,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(22,1680393600000000,1,4,1.12,0.91,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(22,1684886400000000,1,4,1.17,0.93,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(22,1688860800000000,1,4,0.85,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(22,1694736000000000,1,4,1.11,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(22,1699833600000000,1,4,1.21,0.75,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(22,1703808000000000,1,4,1.21,0.79,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(23,1641168000000000,1,4,0.68,0.49,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(23,1645488000000000,1,4,0.8,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(23,1650067200000000,1,4,0.96,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(23,1654387200000000,1,4,0.99,0.79,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(23,1659225600000000,1,4,0.92,0.79,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(23,1663372800000000,1,4,1.08,0.88,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(23,1669680000000000,1,4,1.14,0.93,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(23,1675987200000000,1,4,1.19,0.93,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(23,1680912000000000,1,4,1.37,1.09,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(23,1685836800000000,1,4,1.43,1.07,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(23,1691625600000000,1,4,1.73,1.15,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(23,1695600000000000,1,4,1.74,1.18,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(23,1700611200000000,1,4,1.89,1.25,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(23,1705881600000000,1,4,1.84,1.31,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(24,1641168000000000,1,4,0.65,0.49,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(24,1646352000000000,1,4,0.9,0.48,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(24,1651104000000000,1,4,0.93,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(24,1654992000000000,1,4,0.93,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(24,1660089600000000,1,4,1.28,0.92,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(24,1665792000000000,1,4,1.52,1.16,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(24,1670803200000000,1,4,1.58,1.19,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(24,1677024000000000,1,4,0.94,0.71,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(24,1683244800000000,1,4,0.98,0.76,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(24,1688601600000000,1,4,1.04,0.82,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(24,1694908800000000,1,4,1.23,0.97,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(24,1700870400000000,1,4,1.42,1.08,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(24,1705276800000000,1,4,1.42,1.1,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(24,1709164800000000,1,4,1.44,1.12,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(25,1641168000000000,1,4,0.7,0.48,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(25,1646956800000000,1,4,0.8,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(25,1652400000000000,1,4,0.79,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(25,1657411200000000,1,4,0.88,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(25,1661817600000000,1,4,0.83,0.83,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(25,1667001600000000,1,4,0.94,0.89,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(25,1673136000000000,1,4,1.08,0.87,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(25,1678147200000000,1,4,1.15,0.93,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(25,1682208000000000,1,4,0.8,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(25,1688515200000000,1,4,0.94,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(25,1694563200000000,1,4,1.02,0.62,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(25,1699574400000000,1,4,0.98,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(25,1703635200000000,1,4,1.18,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(25,1708560000000000,1,4,1.28,0.83,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(26,1641168000000000,1,4,0.7,0.49,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(26,1646784000000000,1,4,0.74,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(26,1652054400000000,1,4,0.78,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(26,1657065600000000,1,4,0.84,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(26,1663372800000000,1,4,0.88,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(26,1667865600000000,1,4,0.9,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(26,1673654400000000,1,4,1.09,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(26,1679270400000000,1,4,1.1,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(26,1685577600000000,1,4,1.19,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(26,1690588800000000,1,4,1.18,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(26,1696464000000000,1,4,1.23,0.72,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(26,1702857600000000,1,4,1.28,0.76,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(26,1706745600000000,1,4,1.47,0.73,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(26,1711929600000000,1,4,1.59,0.8,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(27,1641168000000000,1,4,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(27,1647302400000000,1,4,0.78,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(27,1651968000000000,1,4,0.91,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(27,1656115200000000,1,4,1.03,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(27,1661040000000000,1,4,1.38,0.81,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(27,1665446400000000,1,4,0.91,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(27,1670544000000000,1,4,0.96,0.73,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(27,1675641600000000,1,4,1.06,0.91,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(27,1680393600000000,1,4,1.2,0.99,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(27,1685491200000000,1,4,1.26,1.05,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(27,1690329600000000,1,4,1.33,1.05,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(27,1695340800000000,1,4,1.39,1.15,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(27,1700006400000000,1,4,1.39,1.25,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(27,1705881600000000,1,4,1.53,1.2,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(28,1641168000000000,1,4,0.72,0.48,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(28,1645401600000000,1,4,0.99,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(28,1651708800000000,1,4,1.38,0.77,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(28,1656028800000000,1,4,0.86,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(28,1662076800000000,1,4,0.98,0.89,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(28,1666224000000000,1,4,1.08,0.89,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(28,1670198400000000,1,4,1.07,0.87,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(28,1674950400000000,1,4,1.23,0.9,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(28,1679443200000000,1,4,1.32,1.01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(28,1684108800000000,1,4,1.43,1.05,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(28,1689638400000000,1,4,1.7,1.16,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(28,1693785600000000,1,4,1.75,1.2,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(28,1698624000000000,1,4,1.8,1.16,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(28,1705017600000000,1,4,1.86,1.25,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(29,1641168000000000,1,4,0.69,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(29,1645228800000000,1,4,0.9,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(29,1651017600000000,1,4,1.14,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(29,1656633600000000,1,4,1.29,0.77,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(29,1662940800000000,1,4,1.33,0.76,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(29,1667001600000000,1,4,1.41,0.74,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(29,1672444800000000,1,4,1.41,0.74,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(29,1677628800000000,1,4,1.46,0.82,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(29,1682812800000000,1,4,1.51,0.86,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(29,1687219200000000,1,4,1.54,0.87,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(29,1692576000000000,1,4,1.71,0.91,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(29,1697587200000000,1,4,0.86,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(29,1701907200000000,1,4,1.06,0.67,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(29,1707436800000000,1,4,1.14,0.84,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(30,1641168000000000,1,4,0.7,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(30,1647561600000000,1,4,0.76,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(30,1652227200000000,1,4,0.81,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(30,1658188800000000,1,4,0.89,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(30,1662508800000000,1,4,0.99,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(30,1666483200000000,1,4,1.11,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(30,1670976000000000,1,4,1.28,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(30,1676073600000000,1,4,0.87,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(30,1680220800000000,1,4,1.05,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(30,1684454400000000,1,4,1.12,0.71,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(30,1689984000000000,1,4,1.2,0.83,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(30,1694131200000000,1,4,1.2,0.88,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(30,1699488000000000,1,4,1.43,0.95,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(30,1705536000000000,1,4,1.5,1.13,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(31,1641168000000000,1,4,0.71,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(31,1646870400000000,1,4,0.94,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(31,1652486400000000,1,4,1.02,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(31,1657324800000000,1,4,1.21,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(31,1663718400000000,1,4,1.32,0.86,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(31,1667865600000000,1,4,1.41,0.95,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(31,1674086400000000,1,4,1.51,1.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(31,1678233600000000,1,4,1.47,1.01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(31,1683763200000000,1,4,0.86,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(31,1688515200000000,1,4,1.02,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(31,1694736000000000,1,4,1.15,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(31,1699488000000000,1,4,1.5,0.9,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(31,1704585600000000,1,4,1.8,0.95,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(31,1710460800000000,1,4,1.98,1.04,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(32,1641168000000000,1,4,0.68,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(32,1646092800000000,1,4,0.72,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(32,1651795200000000,1,4,0.89,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(32,1657843200000000,1,4,1.13,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(32,1661817600000000,1,4,1.15,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(32,1666915200000000,1,4,1.18,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(32,1671667200000000,1,4,1.22,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(32,1677542400000000,1,4,1.24,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(32,1682380800000000,1,4,1.29,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(32,1687996800000000,1,4,1.44,0.74,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(32,1691971200000000,1,4,1.49,0.79,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(32,1698278400000000,1,4,0.94,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(32,1704499200000000,1,4,1.06,0.74,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(32,1708473600000000,1,4,1.13,0.75,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(33,1641168000000000,1,6,0.71,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(33,1646179200000000,1,6,1.56,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(33,1650240000000000,1,6,1.01,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(33,1655769600000000,1,6,1.06,0.71,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(33,1661644800000000,1,6,0.85,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(33,1667692800000000,1,6,0.9,0.62,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(33,1672358400000000,1,6,1.03,0.71,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(33,1678665600000000,1,6,1.12,0.8,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(33,1682640000000000,1,6,1.32,0.93,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(33,1687305600000000,1,6,1.37,0.96,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(33,1691798400000000,1,6,1.52,0.98,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(33,1696723200000000,1,6,1.71,1.13,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(33,1702771200000000,1,6,1.8,1.19,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(33,1708473600000000,1,6,1.84,1.26,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(34,1641168000000000,1,6,0.71,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(34,1646697600000000,1,6,0.95,0.81,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(34,1651363200000000,1,6,0.97,0.79,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(34,1655683200000000,1,6,1.0,0.78,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(34,1661817600000000,1,6,1.05,0.91,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(34,1667088000000000,1,6,1.05,0.92,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(34,1673222400000000,1,6,1.13,0.95,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(34,1677974400000000,1,6,1.24,1.07,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(34,1682035200000000,1,6,0.86,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(34,1687996800000000,1,6,0.99,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(34,1692921600000000,1,6,1.14,0.71,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(34,1699315200000000,1,6,1.17,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(34,1703203200000000,1,6,1.19,0.84,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(34,1708214400000000,1,6,1.29,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(35,1641168000000000,1,6,0.7,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(35,1646524800000000,1,6,0.72,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(35,1652313600000000,1,6,1.19,0.87,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(35,1657843200000000,1,6,1.34,0.91,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(35,1662076800000000,1,6,1.39,0.93,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(35,1667174400000000,1,6,1.63,0.98,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(35,1671926400000000,1,6,1.74,1.03,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(35,1677715200000000,1,6,1.96,1.19,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(35,1683504000000000,1,6,2.07,1.29,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(35,1687996800000000,1,6,2.25,1.27,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(35,1692835200000000,1,6,1.06,0.73,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(35,1697155200000000,1,6,1.13,0.83,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(35,1702944000000000,1,6,1.23,0.88,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(35,1707264000000000,1,6,1.4,0.96,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(36,1641168000000000,1,6,0.7,0.45,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(36,1646179200000000,1,6,0.85,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(36,1650931200000000,1,6,1.24,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(36,1656028800000000,1,6,0.89,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(36,1660262400000000,1,6,0.93,0.67,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(36,1665878400000000,1,6,1.02,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(36,1670976000000000,1,6,1.03,0.73,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(36,1676851200000000,1,6,1.16,0.72,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(36,1682640000000000,1,6,1.22,0.82,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(36,1686960000000000,1,6,1.24,0.83,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(36,1691107200000000,1,6,1.91,0.85,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(36,1695859200000000,1,6,1.21,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(36,1700611200000000,1,6,1.22,0.87,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(36,1705449600000000,1,6,1.37,0.92,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(37,1641168000000000,1,6,0.7,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(37,1645142400000000,1,6,0.75,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(37,1650585600000000,1,6,1.1,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(37,1655942400000000,1,6,1.23,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(37,1661558400000000,1,6,1.29,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(37,1667433600000000,1,6,2.04,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(37,1672531200000000,1,6,0.81,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(37,1677283200000000,1,6,1.02,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(37,1682035200000000,1,6,1.01,0.84,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(37,1687737600000000,1,6,1.22,1.03,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(37,1692921600000000,1,6,1.96,1.03,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(37,1697500800000000,1,6,1.4,1.14,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(37,1701993600000000,1,6,1.52,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(37,1706140800000000,1,6,1.74,1.35,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(38,1641168000000000,1,6,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(38,1645747200000000,1,6,0.76,0.49,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(38,1649980800000000,1,6,0.82,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(38,1655251200000000,1,6,0.86,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(38,1660521600000000,1,6,0.92,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(38,1664755200000000,1,6,0.82,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(38,1670284800000000,1,6,0.84,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(38,1675814400000000,1,6,0.91,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(38,1680048000000000,1,6,0.94,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(38,1684108800000000,1,6,0.97,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(38,1690329600000000,1,6,1.03,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(38,1695772800000000,1,6,1.04,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(38,1700697600000000,1,6,1.09,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(38,1704844800000000,1,6,1.11,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(39,1641168000000000,1,6,0.72,0.47,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(39,1646006400000000,1,6,0.9,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(39,1651017600000000,1,6,0.98,0.73,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(39,1654992000000000,1,6,1.12,0.8,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(39,1661385600000000,1,6,0.91,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(39,1665878400000000,1,6,0.99,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(39,1670630400000000,1,6,1.06,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(39,1675814400000000,1,6,1.24,0.96,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(39,1680739200000000,1,6,1.25,0.97,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(39,1685923200000000,1,6,2.03,0.96,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(39,1691193600000000,1,6,1.39,1.04,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(39,1696723200000000,1,6,1.64,1.06,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(39,1700870400000000,1,6,2.61,1.22,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(39,1705363200000000,1,6,2.27,1.36,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(40,1641168000000000,1,6,0.72,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(40,1645228800000000,1,6,0.82,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(40,1650326400000000,1,6,0.98,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(40,1654646400000000,1,6,1.19,0.78,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(40,1659916800000000,1,6,1.36,0.93,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(40,1664150400000000,1,6,1.35,0.93,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(40,1669075200000000,1,6,1.42,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(40,1673568000000000,1,6,1.52,1.17,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(40,1677888000000000,1,6,1.82,1.45,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(40,1682035200000000,1,6,1.94,1.45,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(40,1687824000000000,1,6,0.86,0.62,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(40,1693872000000000,1,6,0.92,0.62,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(40,1698710400000000,1,6,1.02,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(40,1704585600000000,1,6,1.14,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(41,1641168000000000,1,6,0.7,0.48,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(41,1646697600000000,1,6,0.77,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(41,1652918400000000,1,6,0.93,0.67,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(41,1658707200000000,1,6,0.92,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(41,1664496000000000,1,6,1.06,0.71,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(41,1668816000000000,1,6,1.11,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(41,1673308800000000,1,6,2.01,0.84,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(41,1677974400000000,1,6,0.98,0.67,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(41,1682899200000000,1,6,1.03,0.77,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(41,1687478400000000,1,6,1.08,0.77,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(41,1691712000000000,1,6,1.17,0.84,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(41,1697155200000000,1,6,1.3,0.87,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(41,1701388800000000,1,6,1.44,0.97,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(41,1706313600000000,1,6,1.43,1.03,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(42,1641168000000000,1,6,0.71,0.48,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(42,1646784000000000,1,6,0.77,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(42,1651536000000000,1,6,0.76,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(42,1655856000000000,1,6,0.82,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(42,1660176000000000,1,6,1.0,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(42,1666137600000000,1,6,0.83,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(42,1671494400000000,1,6,0.79,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(42,1675728000000000,1,6,0.88,0.67,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(42,1680220800000000,1,6,0.97,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(42,1685491200000000,1,6,0.98,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(42,1691798400000000,1,6,1.01,0.76,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(42,1697500800000000,1,6,1.76,0.78,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(42,1703808000000000,1,6,1.19,0.87,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(42,1709683200000000,1,6,1.24,0.94,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(43,1641168000000000,1,6,0.7,0.49,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(43,1645315200000000,1,6,0.73,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(43,1650499200000000,1,6,0.9,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(43,1655683200000000,1,6,0.93,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(43,1659916800000000,1,6,0.93,0.76,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(43,1665100800000000,1,6,0.99,0.81,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(43,1670198400000000,1,6,1.0,0.79,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(43,1674604800000000,1,6,0.98,0.79,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(43,1678665600000000,1,6,0.88,0.67,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(43,1683676800000000,1,6,0.91,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(43,1687996800000000,1,6,0.94,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(43,1691884800000000,1,6,0.96,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(43,1696723200000000,1,6,0.94,0.71,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(43,1700697600000000,1,6,1.0,0.74,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(44,1641168000000000,1,6,0.7,0.47,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(44,1646697600000000,1,6,0.77,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(44,1652400000000000,1,6,0.8,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(44,1658620800000000,1,6,0.86,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(44,1664841600000000,1,6,0.83,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(44,1670544000000000,1,6,0.86,0.62,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(44,1676937600000000,1,6,1.01,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(44,1682380800000000,1,6,1.19,0.91,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(44,1687996800000000,1,6,1.24,0.94,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(44,1693180800000000,1,6,1.28,0.94,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(44,1697932800000000,1,6,1.38,1.09,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(44,1702598400000000,1,6,1.44,1.23,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(44,1708905600000000,1,6,1.54,1.25,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(44,1714521600000000,1,6,1.72,1.29,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(45,1641168000000000,1,8,0.69,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(45,1647388800000000,1,8,0.8,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(45,1651363200000000,1,8,0.92,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(45,1656633600000000,1,8,1.04,0.71,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(45,1662940800000000,1,8,1.12,0.93,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(45,1668124800000000,1,8,1.25,1.03,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(45,1673568000000000,1,8,1.34,1.13,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(45,1679961600000000,1,8,1.41,1.17,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(46,1641168000000000,1,8,0.7,0.49,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(46,1646956800000000,1,8,0.81,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(46,1652745600000000,1,8,1.16,0.91,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(46,1656720000000000,1,8,1.29,1.15,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(46,1661385600000000,1,8,1.59,1.4,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(46,1666828800000000,1,8,1.64,1.46,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(46,1671408000000000,1,8,1.78,1.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(46,1676764800000000,1,8,1.96,1.67,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(47,1641168000000000,1,8,0.75,0.48,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(47,1645660800000000,1,8,0.73,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(47,1650326400000000,1,8,0.82,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(47,1655683200000000,1,8,0.89,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(47,1661904000000000,1,8,1.3,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(47,1668211200000000,1,8,1.38,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(47,1673568000000000,1,8,1.4,0.67,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(47,1679616000000000,1,8,1.54,0.75,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(48,1641168000000000,1,9,0.71,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(48,1646006400000000,1,9,0.76,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(48,1650326400000000,1,9,1.1,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(48,1654387200000000,1,9,1.2,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(48,1660089600000000,1,9,1.27,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(48,1664928000000000,1,9,1.29,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(48,1670198400000000,1,9,1.37,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(48,1675296000000000,1,9,1.47,0.77,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(48,1681344000000000,1,9,1.59,0.78,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(48,1685318400000000,1,9,1.64,0.82,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(48,1690329600000000,1,9,1.65,0.9,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(48,1694649600000000,1,9,1.69,0.93,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(48,1698969600000000,1,9,1.72,0.94,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(48,1703376000000000,1,9,1.76,1.01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(49,1641168000000000,1,10,0.69,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(49,1647475200000000,1,10,0.75,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(49,1651881600000000,1,10,0.92,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(49,1657411200000000,1,10,0.98,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(49,1663804800000000,1,10,1.17,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(49,1669075200000000,1,10,1.2,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(49,1673049600000000,1,10,1.35,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(49,1679443200000000,1,10,1.47,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(49,1684281600000000,1,10,1.61,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(49,1689379200000000,1,10,1.91,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(50,1641168000000000,1,10,0.72,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(50,1646956800000000,1,10,0.87,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(50,1651881600000000,1,10,0.83,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(50,1656115200000000,1,10,0.88,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(50,1661904000000000,1,10,0.95,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(50,1666656000000000,1,10,1.05,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(50,1671321600000000,1,10,1.11,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(50,1676160000000000,1,10,1.19,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(50,1681171200000000,1,10,1.27,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(50,1686441600000000,1,10,1.28,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(51,1641168000000000,1,10,0.73,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(51,1646265600000000,1,10,0.76,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(51,1650931200000000,1,10,0.81,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(51,1654905600000000,1,10,0.89,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(51,1660521600000000,1,10,0.97,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(51,1666051200000000,1,10,1.18,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(51,1671321600000000,1,10,1.22,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(51,1676073600000000,1,10,1.24,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(51,1681257600000000,1,10,1.26,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(51,1687651200000000,1,10,1.34,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(52,1641168000000000,1,10,0.69,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(52,1646006400000000,1,10,0.71,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(52,1650931200000000,1,10,0.73,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(52,1655424000000000,1,10,0.76,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(52,1661212800000000,1,10,0.93,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(52,1667088000000000,1,10,0.95,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(52,1672444800000000,1,10,0.98,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(52,1676419200000000,1,10,1.01,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(52,1681257600000000,1,10,1.09,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(52,1686614400000000,1,10,1.11,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(53,1641168000000000,1,10,0.72,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(53,1645747200000000,1,10,0.73,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(53,1650067200000000,1,10,0.74,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(53,1655683200000000,1,10,0.8,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(53,1659571200000000,1,10,0.8,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(53,1664582400000000,1,10,0.9,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(53,1668816000000000,1,10,0.9,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(53,1673913600000000,1,10,1.04,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(53,1678579200000000,1,10,1.03,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(53,1683849600000000,1,10,1.07,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(54,1641168000000000,1,10,0.7,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(54,1646438400000000,1,10,0.78,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(54,1652227200000000,1,10,0.95,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(54,1658534400000000,1,10,1.05,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(54,1663027200000000,1,10,1.07,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(54,1668729600000000,1,10,1.1,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(54,1674000000000000,1,10,1.16,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(54,1679788800000000,1,10,1.16,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(54,1685577600000000,1,10,1.32,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(54,1690848000000000,1,10,1.31,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(55,1641168000000000,1,11,0.72,0.46,0.57,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(55,1645920000000000,1,11,0.81,0.49,0.69,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(55,1650585600000000,1,11,0.83,0.5,0.76,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(55,1656547200000000,1,11,0.86,0.52,0.83,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(55,1660608000000000,1,11,0.89,0.52,0.87,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(55,1666137600000000,1,11,1.1,0.54,0.96,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(55,1671408000000000,1,11,1.22,0.6,1.14,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(55,1677715200000000,1,11,1.33,0.64,1.17,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(55,1681776000000000,1,11,1.41,1.03,1.19,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(55,1686355200000000,1,11,1.45,1.07,1.34,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(56,1641168000000000,1,11,0.64,0.46,0.58,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(56,1647475200000000,1,11,0.84,0.58,0.63,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(56,1652832000000000,1,11,0.81,0.55,0.76,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(56,1658102400000000,1,11,0.9,0.66,0.85,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(56,1663027200000000,1,11,1.11,0.68,0.81,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(56,1669420800000000,1,11,1.17,0.8,0.85,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(56,1674172800000000,1,11,1.23,0.84,0.91,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(56,1680048000000000,1,11,1.29,0.86,0.93,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(56,1684540800000000,1,11,1.33,0.86,0.98,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(56,1689033600000000,1,11,1.39,0.88,1.15,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(57,1641168000000000,1,11,0.69,0.53,0.56,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(57,1646870400000000,1,11,0.78,0.64,0.63,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(57,1651190400000000,1,11,0.88,0.67,0.65,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(57,1655510400000000,1,11,0.91,0.69,0.72,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(57,1659916800000000,1,11,0.93,0.71,0.68,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(57,1663891200000000,1,11,0.97,0.72,0.99,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(57,1669161600000000,1,11,1.11,0.73,1.02,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(57,1674172800000000,1,11,1.1,0.79,1.1,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(57,1680220800000000,1,11,1.17,0.81,1.14,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(57,1686441600000000,1,11,1.32,0.83,1.25,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(58,1641168000000000,1,11,0.71,0.49,0.58,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(58,1646697600000000,1,11,0.76,0.52,0.66,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(58,1650931200000000,1,11,0.82,0.56,0.89,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(58,1657152000000000,1,11,0.9,0.67,1.0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(58,1661040000000000,1,11,0.92,0.69,1.14,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(58,1666483200000000,1,11,0.98,0.65,1.14,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(58,1672185600000000,1,11,1.08,0.79,1.26,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(58,1677542400000000,1,11,1.26,0.96,1.45,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(58,1683158400000000,1,11,1.29,0.93,1.45,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(58,1687219200000000,1,11,1.29,0.96,1.51,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(59,1641168000000000,1,11,0.64,0.54,0.59,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(59,1646352000000000,1,11,0.68,0.55,0.62,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(59,1651276800000000,1,11,0.84,0.68,0.76,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(59,1656201600000000,1,11,0.92,0.64,0.82,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(59,1661212800000000,1,11,0.97,0.67,0.82,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(59,1665964800000000,1,11,1.0,0.73,0.83,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(59,1671235200000000,1,11,1.12,0.71,0.85,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(59,1675382400000000,1,11,1.2,0.73,0.88,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(59,1681257600000000,1,11,1.38,0.7,0.87,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(59,1687046400000000,1,11,1.43,0.76,0.92,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(60,1641168000000000,1,11,0.68,0.53,0.59,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(60,1645315200000000,1,11,0.73,0.51,0.6,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(60,1650758400000000,1,11,0.76,0.51,0.66,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(60,1656201600000000,1,11,0.77,0.54,0.65,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(60,1661731200000000,1,11,0.8,0.63,0.66,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(60,1667606400000000,1,11,0.85,0.63,0.81,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(60,1673827200000000,1,11,0.9,0.67,0.78,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(60,1678060800000000,1,11,0.86,0.7,0.81,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(60,1683417600000000,1,11,0.95,0.71,0.84,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(60,1688256000000000,1,11,0.96,0.79,0.84,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(61,1641168000000000,1,12,0.69,0.49,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(61,1647302400000000,1,12,0.68,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(61,1653264000000000,1,12,0.88,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(61,1659052800000000,1,12,0.78,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(61,1664582400000000,1,12,0.86,0.62,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(61,1669766400000000,1,12,0.9,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(61,1675036800000000,1,12,0.97,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(61,1680480000000000,1,12,1.01,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(61,1685318400000000,1,12,1.34,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(61,1689292800000000,1,12,1.41,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(62,1641168000000000,1,12,0.69,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(62,1647129600000000,1,12,0.73,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(62,1651968000000000,1,12,0.88,0.67,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(62,1658275200000000,1,12,0.99,0.81,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(62,1663977600000000,1,12,1.02,0.85,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(62,1668643200000000,1,12,1.14,0.98,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(62,1673654400000000,1,12,1.23,1.07,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(62,1680048000000000,1,12,0.93,0.72,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(62,1685836800000000,1,12,1.1,0.82,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(62,1690070400000000,1,12,1.11,0.79,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(63,1641168000000000,1,12,0.66,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(63,1647216000000000,1,12,0.83,0.47,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(63,1652227200000000,1,12,0.95,0.55,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(63,1657584000000000,1,12,0.84,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(63,1661731200000000,1,12,0.95,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(63,1667347200000000,1,12,1.0,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(63,1671667200000000,1,12,1.04,0.71,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(63,1677888000000000,1,12,1.19,0.76,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(63,1683244800000000,1,12,1.33,0.75,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(63,1689033600000000,1,12,1.39,0.84,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(64,1641168000000000,1,12,0.71,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(64,1646092800000000,1,12,0.83,0.48,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(64,1650585600000000,1,12,0.88,0.54,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(64,1655510400000000,1,12,1.12,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(64,1660435200000000,1,12,1.17,0.62,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(64,1665187200000000,1,12,1.27,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(64,1669593600000000,1,12,1.36,0.78,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(64,1674000000000000,1,12,1.36,0.83,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(64,1679184000000000,1,12,0.82,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(64,1683936000000000,1,12,0.9,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(65,1641168000000000,1,12,0.66,0.47,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(65,1646611200000000,1,12,0.87,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(65,1652313600000000,1,12,0.91,0.74,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(65,1658534400000000,1,12,0.95,0.77,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(65,1662422400000000,1,12,0.83,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(65,1666656000000000,1,12,0.84,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(65,1671148800000000,1,12,0.88,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(65,1677283200000000,1,12,1.02,0.74,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(65,1681430400000000,1,12,1.2,0.76,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(65,1687046400000000,1,12,1.27,0.75,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(66,1641168000000000,1,12,0.71,0.48,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(66,1645920000000000,1,12,0.89,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(66,1651708800000000,1,12,0.94,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(66,1657670400000000,1,12,0.77,0.52,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(66,1663286400000000,1,12,0.77,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(66,1668384000000000,1,12,0.91,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(66,1673740800000000,1,12,0.93,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(66,1679529600000000,1,12,1.1,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(66,1685836800000000,1,12,1.17,0.89,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(66,1691625600000000,1,12,1.22,0.94,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(67,1641168000000000,1,12,0.71,0.48,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(67,1646179200000000,1,12,0.76,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(67,1650326400000000,1,12,0.79,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(67,1654473600000000,1,12,0.87,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(67,1658361600000000,1,12,0.88,0.67,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(67,1663027200000000,1,12,0.91,0.73,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(67,1667088000000000,1,12,0.82,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(67,1672617600000000,1,12,0.8,0.64,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(67,1678838400000000,1,12,0.85,0.78,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(67,1683417600000000,1,12,0.9,0.84,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(68,1641168000000000,1,12,0.68,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(68,1646006400000000,1,12,0.71,0.48,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(68,1651449600000000,1,12,0.8,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(68,1656028800000000,1,12,0.79,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(68,1660780800000000,1,12,0.89,0.62,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(68,1666051200000000,1,12,0.9,0.68,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(68,1672099200000000,1,12,1.2,0.75,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(68,1676678400000000,1,12,0.8,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(68,1682899200000000,1,12,0.87,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(68,1688515200000000,1,12,1.22,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(69,1641168000000000,1,14,0.71,0.47,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(69,1646524800000000,1,14,0.8,0.56,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(69,1652659200000000,1,14,0.96,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(69,1658448000000000,1,14,1.03,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(69,1663113600000000,1,14,1.27,0.81,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(69,1669248000000000,1,14,1.4,0.84,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(69,1674432000000000,1,14,1.44,0.87,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(69,1679356800000000,1,14,1.52,0.91,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(69,1684627200000000,1,14,1.53,0.93,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(69,1689984000000000,1,14,1.67,1.22,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(70,1641168000000000,1,14,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(70,1646697600000000,1,14,0.66,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(70,1651190400000000,1,14,0.71,0.59,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(70,1655164800000000,1,14,0.75,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(70,1659225600000000,1,14,0.73,0.61,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(70,1663545600000000,1,14,0.83,0.58,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(70,1668470400000000,1,14,0.79,0.62,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(70,1673049600000000,1,14,0.83,0.73,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(70,1678406400000000,1,14,0.82,0.78,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(70,1684368000000000,1,14,0.94,0.75,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(71,1641168000000000,1,14,0.71,0.51,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(71,1646956800000000,1,14,0.7,0.57,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(71,1652400000000000,1,14,0.74,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(71,1658620800000000,1,14,0.73,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(71,1663891200000000,1,14,0.9,0.74,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(71,1669248000000000,1,14,0.94,0.72,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(71,1674086400000000,1,14,0.95,0.76,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(71,1679443200000000,1,14,0.95,0.79,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(71,1684800000000000,1,14,1.03,0.79,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(71,1689379200000000,1,14,1.06,0.75,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(72,1641168000000000,1,14,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(72,1646524800000000,1,14,0.84,0.63,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(72,1650931200000000,1,14,0.99,0.66,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(72,1656806400000000,1,14,1.05,0.73,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(72,1662422400000000,1,14,1.12,0.72,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(72,1668556800000000,1,14,1.37,0.82,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(72,1673913600000000,1,14,1.61,0.91,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(72,1677801600000000,1,14,1.57,0.95,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(72,1682726400000000,1,14,1.82,1.05,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(72,1687046400000000,1,14,1.85,1.08,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(73,1641168000000000,1,15,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(73,1647043200000000,1,15,0.86532855,0.61714253,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(73,1651795200000000,1,15,1.14376419,0.81961018,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(73,1656201600000000,1,15,1.16906986,0.82791727,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(73,1661644800000000,1,15,1.28668398,0.87324177,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(73,1667692800000000,1,15,1.36369116,0.9197801,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(73,1671667200000000,1,15,1.38341012,0.9389609,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(73,1675728000000000,1,15,1.44167662,1.05081352,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(73,1680480000000000,1,15,1.474399,1.09057153,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(73,1684713600000000,1,15,1.50330089,1.12569753,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(73,1690588800000000,1,15,1.54713886,1.22209798,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(73,1695686400000000,1,15,1.62735803,1.24886655,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(73,1700352000000000,1,15,0.82007853,0.59962631,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(73,1706140800000000,1,15,0.86558825,0.63424371,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(74,1641168000000000,1,15,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(74,1646611200000000,1,15,0.85477122,0.51879746,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(74,1652659200000000,1,15,0.89143236,0.64823979,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(74,1658707200000000,1,15,0.94707632,0.69595442,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(74,1663200000000000,1,15,0.95825395,0.69643193,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(74,1668038400000000,1,15,1.03627352,0.79330944,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(74,1672358400000000,1,15,1.21592391,1.00008099,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(74,1676678400000000,1,15,1.24259552,1.00333918,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(74,1682726400000000,1,15,1.28768543,1.04000751,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(74,1688428800000000,1,15,0.84688116,0.64326292,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(74,1692921600000000,1,15,0.85458534,0.6541262,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(74,1697328000000000,1,15,0.89491845,0.67145175,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(74,1701820800000000,1,15,0.94218298,0.77869991,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(74,1707350400000000,1,15,1.05097296,0.80466113,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(75,1641168000000000,1,15,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(75,1645660800000000,1,15,0.89083882,0.751883,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(75,1651017600000000,1,15,0.93978525,0.77803864,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(75,1656633600000000,1,15,1.03227127,0.87199122,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(75,1661385600000000,1,15,1.0414112,0.87470813,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(75,1666137600000000,1,15,1.11066342,0.91563883,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(75,1671408000000000,1,15,0.86592184,0.59202956,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(75,1675382400000000,1,15,0.9018237,0.63571596,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(75,1680652800000000,1,15,0.92866664,0.66284287,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(75,1686268800000000,1,15,1.09605823,0.7620742,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(75,1692489600000000,1,15,1.14255387,0.80062989,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(75,1698710400000000,1,15,1.41681687,0.90142736,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(75,1703721600000000,1,15,1.5246802,0.90970122,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(75,1708214400000000,1,15,1.68676216,0.94652998,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(76,1641168000000000,1,17,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(76,1646524800000000,1,17,0.80003326,0.5326433,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(76,1652745600000000,1,17,0.8620393,0.69436967,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(76,1658534400000000,1,17,0.99450888,0.72724077,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(76,1664841600000000,1,17,1.20633815,0.8686826,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(76,1670630400000000,1,17,1.23183673,0.8755926,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(76,1674691200000000,1,17,1.27994982,0.91520655,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(76,1680739200000000,1,17,1.46248001,0.94090596,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(76,1686528000000000,1,17,1.5074952,0.99168309,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(76,1690502400000000,1,17,0.85151039,0.61562884,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(76,1695859200000000,1,17,0.87877032,0.66035182,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(76,1699833600000000,1,17,0.91469982,0.67686228,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(76,1704672000000000,1,17,0.92554744,0.72954201,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(76,1708732800000000,1,17,0.96913064,0.76269623,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(77,1641168000000000,1,17,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(77,1647043200000000,1,17,0.82912221,0.5774823,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(77,1651276800000000,1,17,0.8927789,0.63932474,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(77,1656374400000000,1,17,0.90586756,0.64338961,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(77,1661040000000000,1,17,1.06489488,0.92576126,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(77,1666483200000000,1,17,1.12478718,0.94084994,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(77,1670630400000000,1,17,1.16673088,1.08176309,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(77,1675382400000000,1,17,1.18743178,1.15038122,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(77,1681776000000000,1,17,1.22034528,1.19545126,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(77,1685664000000000,1,17,1.44247751,1.33144953,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(77,1691884800000000,1,17,1.56908159,1.38248978,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(77,1695945600000000,1,17,0.86273412,0.62016777,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(77,1701388800000000,1,17,0.88477242,0.62434307,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(77,1706659200000000,1,17,0.98051479,0.69439064,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(78,1641168000000000,1,17,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(78,1646870400000000,1,17,0.85336222,0.59026274,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(78,1652140800000000,1,17,0.90802242,0.63070007,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(78,1656720000000000,1,17,1.02153267,0.72337558,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(78,1662940800000000,1,17,1.08571452,0.77770569,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(78,1667952000000000,1,17,0.86519582,0.65493743,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(78,1672444800000000,1,17,0.96151696,0.74160882,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(78,1677801600000000,1,17,0.99678474,0.7474916,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(78,1682726400000000,1,17,1.10564242,0.79233778,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(78,1688342400000000,1,17,1.24682918,0.79486229,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(78,1693785600000000,1,17,1.39756638,0.99096671,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(78,1698796800000000,1,17,1.49605078,1.07519726,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(78,1704326400000000,1,17,1.55599454,1.09643511,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(78,1708646400000000,1,17,1.59875201,1.10223865,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(79,1641168000000000,1,19,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(79,1645228800000000,1,19,0.92670328,0.53783191,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(79,1650931200000000,1,19,0.97896232,0.58220966,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(79,1655078400000000,1,19,0.98098209,0.61989633,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(79,1660608000000000,1,19,1.20593272,0.67487279,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(79,1666310400000000,1,19,0.79812931,0.55927398,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(79,1672358400000000,1,19,0.82974135,0.57897798,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(79,1676419200000000,1,19,0.85241617,0.59175262,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(79,1681084800000000,1,19,0.94397918,0.61560966,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(79,1687305600000000,1,19,1.0107342,0.6197064,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(79,1692748800000000,1,19,1.14875171,0.72968144,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(79,1697155200000000,1,19,1.21986845,0.73277386,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(79,1702425600000000,1,19,1.30374686,0.75594972,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(79,1707523200000000,1,19,1.35281324,0.77645524,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(80,1641168000000000,1,19,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(80,1646265600000000,1,19,0.80880246,0.5847993,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(80,1650931200000000,1,19,0.84410388,0.59496392,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(80,1656115200000000,1,19,1.00458266,0.77343244,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(80,1661990400000000,1,19,1.02828272,0.8927002,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(80,1667606400000000,1,19,1.09093446,0.91377985,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(80,1673827200000000,1,19,1.14920641,0.9464713,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(80,1679788800000000,1,19,1.21687597,1.07758937,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(80,1684886400000000,1,19,1.36410754,1.10892383,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(80,1690761600000000,1,19,0.84603355,0.62089555,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(80,1694995200000000,1,19,0.93994294,0.64427651,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(80,1700179200000000,1,19,0.9878332,0.64607961,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(80,1706054400000000,1,19,1.20811611,0.7068451,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(80,1712102400000000,1,19,1.22850118,0.81133717,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(81,1641168000000000,1,19,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(81,1646697600000000,1,19,0.7338893,0.56862435,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(81,1651795200000000,1,19,0.78836644,0.66044029,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(81,1656201600000000,1,19,1.20529108,0.94771553,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(81,1660608000000000,1,19,1.35335188,1.05162965,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(81,1664755200000000,1,19,1.39611063,1.07577642,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(81,1670716800000000,1,19,1.45732098,1.10685299,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(81,1674864000000000,1,19,0.89242284,0.67830192,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(81,1678752000000000,1,19,0.97541139,0.74785486,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(81,1684627200000000,1,19,1.01312251,0.76976843,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(81,1689811200000000,1,19,1.07343088,0.77465984,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(81,1695168000000000,1,19,1.13406825,0.88661742,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(81,1700611200000000,1,19,1.16866175,0.98113042,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(81,1706054400000000,1,19,1.36413622,1.19470208,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(82,1641168000000000,1,21,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(82,1645574400000000,1,21,0.71085899,0.50770721,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(82,1650326400000000,1,21,0.86681148,0.63568233,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(82,1656547200000000,1,21,0.88471319,0.64802354,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(82,1662249600000000,1,21,0.96647131,0.73370291,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(82,1667088000000000,1,21,1.0382804,0.73761091,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(82,1672704000000000,1,21,1.16335232,0.80839501,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(82,1676937600000000,1,21,1.21574618,0.8279382,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(82,1680825600000000,1,21,1.24909922,0.82806693,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(82,1685923200000000,1,21,1.28680667,0.96328465,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(82,1690588800000000,1,21,1.48362425,1.02381052,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(82,1695686400000000,1,21,0.83766896,0.59912373,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(82,1700352000000000,1,21,0.91855415,0.69306499,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(82,1705622400000000,1,21,1.16333011,0.71441925,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(83,1641168000000000,1,21,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(83,1645747200000000,1,21,0.78259864,0.55549474,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(83,1649635200000000,1,21,0.98117749,0.57989965,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(83,1654214400000000,1,21,1.04669537,0.62379467,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(83,1659830400000000,1,21,0.81845716,0.59627921,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(83,1664496000000000,1,21,0.8586196,0.63365636,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(83,1670371200000000,1,21,1.06911144,0.82974419,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(83,1675641600000000,1,21,1.31455193,0.93513694,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(83,1679529600000000,1,21,1.40344624,0.93514351,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(83,1684627200000000,1,21,1.48798912,0.99426454,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(83,1688947200000000,1,21,1.49437002,0.99790945,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(83,1694736000000000,1,21,1.5903188,1.01532657,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(83,1700870400000000,1,21,1.62763626,1.10237308,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(83,1706313600000000,1,21,1.66874108,1.11890345,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(84,1641168000000000,1,21,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(84,1646784000000000,1,21,0.78319771,0.52912354,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(84,1653177600000000,1,21,0.94932122,0.6959958,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(84,1657238400000000,1,21,1.04431635,0.78831669,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(84,1662336000000000,1,21,1.15192037,0.95870169,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(84,1668556800000000,1,21,1.33855917,1.12473668,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(84,1674604800000000,1,21,1.64449707,1.38773738,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(84,1679788800000000,1,21,1.72479177,1.4001907,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(84,1684972800000000,1,21,1.79253011,1.43206627,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(84,1689120000000000,1,21,1.88260201,1.47953726,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(84,1695427200000000,1,21,1.02519527,0.74755553,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(84,1701216000000000,1,21,1.04869576,0.85546913,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(84,1705276800000000,1,21,1.10253043,0.90452419,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(84,1710288000000000,1,21,1.12233081,0.9969011,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(85,1641168000000000,1,23,0.7,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(85,1645056000000000,1,23,0.71761135,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(85,1650412800000000,1,23,0.72543099,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(85,1654732800000000,1,23,0.80668994,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(85,1659312000000000,1,23,0.97358757,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(85,1664496000000000,1,23,1.03307211,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(85,1670025600000000,1,23,1.1281979,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(85,1676419200000000,1,23,1.15265905,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(85,1681171200000000,1,23,1.24094055,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(85,1685577600000000,1,23,1.35920431,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(85,1689465600000000,1,23,1.50577442,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(85,1695081600000000,1,23,0.83415224,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(85,1700265600000000,1,23,0.87284006,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(85,1704499200000000,1,23,0.92512116,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(86,1641168000000000,1,23,0.7,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(86,1646092800000000,1,23,0.75439373,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(86,1649980800000000,1,23,0.76184309,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(86,1655251200000000,1,23,0.89932066,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(86,1660608000000000,1,23,0.97030413,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(86,1665532800000000,1,23,1.06627786,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(86,1670803200000000,1,23,0.84725926,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(86,1675209600000000,1,23,0.85074061,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(86,1681344000000000,1,23,0.99648588,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(86,1685750400000000,1,23,1.03921621,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(86,1690761600000000,1,23,1.06165252,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(86,1696723200000000,1,23,1.21306191,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(86,1702857600000000,1,23,1.55242595,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(86,1708214400000000,1,23,1.6683235,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(87,1641168000000000,1,23,0.7,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(87,1647302400000000,1,23,0.89122279,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(87,1651622400000000,1,23,0.92937921,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(87,1656979200000000,1,23,0.94685546,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(87,1661299200000000,1,23,0.9948753,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(87,1666828800000000,1,23,1.08724708,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(87,1672272000000000,1,23,1.13779215,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(87,1678492800000000,1,23,1.19794311,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(87,1683244800000000,1,23,1.22479975,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(87,1689033600000000,1,23,1.47496364,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(87,1693353600000000,1,23,1.49301849,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(87,1697328000000000,1,23,0.88854087,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(87,1703635200000000,1,23,1.05794186,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(87,1707868800000000,1,23,1.2476476,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(88,1641168000000000,1,25,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(88,1647388800000000,1,25,0.70058003,0.50174836,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(88,1652140800000000,1,25,0.7600461,0.55284759,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(88,1656806400000000,1,25,0.79907584,0.60134491,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(88,1662595200000000,1,25,0.82830702,0.67058451,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(88,1667520000000000,1,25,0.92036199,0.76004683,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(88,1672790400000000,1,25,1.04292264,0.85315701,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(88,1676764800000000,1,25,1.13654515,0.91629149,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(88,1681516800000000,1,25,1.29110815,0.95920287,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(88,1685664000000000,1,25,1.49858808,1.06174699,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(88,1691452800000000,1,25,1.69628846,1.18594534,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(88,1696896000000000,1,25,1.84759313,1.23183102,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(88,1701907200000000,1,25,0.83611298,0.59453319,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(88,1707350400000000,1,25,0.86866422,0.60547651,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(89,1641168000000000,1,25,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(89,1645142400000000,1,25,0.70056667,0.51079195,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(89,1650153600000000,1,25,0.70427414,0.53265598,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(89,1654300800000000,1,25,0.70775567,0.53451646,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(89,1659139200000000,1,25,0.87164849,0.64066199,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(89,1665360000000000,1,25,0.94840816,0.66474477,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(89,1670371200000000,1,25,1.07806524,0.70843091,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(89,1675555200000000,1,25,1.21251048,0.72589442,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(89,1680998400000000,1,25,1.25325594,0.85140922,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(89,1686268800000000,1,25,1.49140281,1.04614951,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(89,1690416000000000,1,25,1.61558545,1.05768642,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(89,1694563200000000,1,25,1.67142806,1.10029425,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(89,1700784000000000,1,25,0.87231988,0.63520651,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(89,1705708800000000,1,25,0.89088316,0.73051971,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(90,1641168000000000,1,25,0.7,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(90,1647043200000000,1,25,0.70834247,0.50081574,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(90,1651104000000000,1,25,0.74004977,0.52925726,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(90,1655164800000000,1,25,0.76143899,0.56332919,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(90,1661126400000000,1,25,0.96111663,0.69797745,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(90,1667260800000000,1,25,1.08032268,0.78588854,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(90,1673136000000000,1,25,1.11389009,0.96842348,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(90,1678320000000000,1,25,1.28622332,1.11132693,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(90,1684108800000000,1,25,1.3648678,1.13288154,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(90,1689638400000000,1,25,1.68301469,1.33725787,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(90,1693872000000000,1,25,1.84769532,1.52204545,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(90,1699401600000000,1,25,2.11843621,1.69175532,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(90,1705017600000000,1,25,0.97684313,0.75419416,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(90,1710115200000000,1,25,1.01676694,0.75692175,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(91,1641168000000000,1,27,0.7,0.5,0.6,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(91,1645660800000000,1,27,0.74842282,0.50028855,0.71396797,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(91,1652054400000000,1,27,0.77329574,0.51462269,0.85312413,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(91,1658275200000000,1,27,0.84551241,0.56770487,0.87874001,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(91,1663286400000000,1,27,0.84676276,0.61459737,0.77565546,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(91,1667260800000000,1,27,0.8766035,0.61540477,0.80399099,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(91,1671408000000000,1,27,0.94692893,0.71098507,0.81393331,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(91,1675468800000000,1,27,0.96184894,0.71464424,0.82541445,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(91,1681171200000000,1,27,1.01741551,0.79467791,0.89981837,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(91,1687132800000000,1,27,1.28909988,0.95138951,1.12674992,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(91,1692576000000000,1,27,1.41633388,1.06644893,1.25691401,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(91,1698624000000000,1,27,1.487337,1.13098755,1.28995369,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(91,1703203200000000,1,27,1.49788472,1.18188799,1.29556081,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(91,1708819200000000,1,27,1.52949291,1.18670319,1.29965357,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(92,1641168000000000,1,27,0.7,0.5,0.6,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(92,1645920000000000,1,27,0.70867142,0.52723588,0.62222544,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(92,1651708800000000,1,27,0.71207609,0.56069461,0.62863322,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(92,1657843200000000,1,27,0.74639216,0.60385245,0.65748438,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(92,1663286400000000,1,27,0.76454075,0.66447459,0.77756183,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(92,1667174400000000,1,27,0.80734862,0.69352242,0.84325366,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(92,1672963200000000,1,27,0.86404562,0.71840376,0.88429005,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(92,1679011200000000,1,27,0.92319282,0.75175038,0.99820074,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(92,1684886400000000,1,27,1.04382888,0.82598567,1.06887761,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(92,1689120000000000,1,27,0.83739625,0.74037574,0.7861833,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(92,1694044800000000,1,27,0.98846772,0.76161763,0.82467931,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(92,1698451200000000,1,27,1.16340887,0.83052732,0.84920577,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(92,1702425600000000,1,27,1.2305938,0.88279041,0.89052092,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(92,1707004800000000,1,27,1.27252565,0.92724901,1.03845242,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(93,1641168000000000,1,27,0.7,0.5,0.6,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(93,1645833600000000,1,27,0.74927571,0.53594277,0.60268739,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(93,1650412800000000,1,27,0.84920505,0.57291511,0.62643061,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(93,1654560000000000,1,27,0.9051466,0.66150184,0.72889827,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(93,1659312000000000,1,27,0.94795592,0.73602583,0.79408358,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(93,1664150400000000,1,27,0.94869074,0.73673482,0.82587282,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(93,1668816000000000,1,27,1.07688083,0.73980725,0.85304143,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(93,1675209600000000,1,27,1.2158252,0.83976708,0.97069139,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(93,1679875200000000,1,27,1.25323049,0.86838504,1.01480423,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(93,1685664000000000,1,27,1.48909257,0.97799769,1.11885717,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(93,1690070400000000,1,27,1.49481266,1.01122264,1.15975758,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(93,1695081600000000,1,27,1.54763181,1.03851986,1.21657613,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(93,1699488000000000,1,27,1.549671,1.10337811,1.24022589,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(93,1704931200000000,1,27,1.67669386,1.11331908,1.3558134,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(94,1641168000000000,1,29,0.71,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(94,1646006400000000,1,29,0.76,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(94,1650326400000000,1,29,1.1,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(94,1654387200000000,1,29,1.2,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(94,1660089600000000,1,29,1.27,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(94,1664928000000000,1,29,1.29,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(95,1641168000000000,1,30,0.71,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(95,1646006400000000,1,30,0.76,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(95,1650326400000000,1,30,1.1,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(95,1654387200000000,1,30,1.2,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(95,1660089600000000,1,30,1.27,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(95,1664928000000000,1,30,1.29,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(96,1641168000000000,1,31,0.71,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(96,1646006400000000,1,31,0.76,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(96,1650326400000000,1,31,1.1,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(96,1654387200000000,1,31,1.2,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(96,1660089600000000,1,31,1.27,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(96,1664928000000000,1,31,1.29,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(97,1641168000000000,1,32,0.71,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(97,1646006400000000,1,32,0.76,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(97,1650326400000000,1,32,1.1,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(97,1654387200000000,1,32,1.2,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(97,1660089600000000,1,32,1.27,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(97,1664928000000000,1,32,1.29,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(98,1641168000000000,1,33,0.71,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(98,1646006400000000,1,33,0.76,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(98,1650326400000000,1,33,1.1,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(98,1654387200000000,1,33,1.2,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(98,1660089600000000,1,33,1.27,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(98,1664928000000000,1,33,1.29,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(99,1641168000000000,1,34,0.71,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(99,1646006400000000,1,34,0.76,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(99,1650326400000000,1,34,1.1,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(99,1654387200000000,1,34,1.2,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(99,1660089600000000,1,34,1.27,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(99,1664928000000000,1,34,1.29,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(100,1641168000000000,1,35,0.71,0.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(100,1646006400000000,1,35,0.76,0.53,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(100,1650326400000000,1,35,1.1,0.6,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(100,1654387200000000,1,35,1.2,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(100,1660089600000000,1,35,1.27,0.65,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(100,1664928000000000,1,35,1.29,0.7,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "readings" VALUES(100,1670198400000000,1,36,1.37,0.69,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE receipts (
	idempotency_key TEXT NOT NULL, 
	fingerprint TEXT NOT NULL, 
	status INTEGER NOT NULL, 
	body TEXT NOT NULL, 
	created_at BIGINT NOT NULL, 
	CONSTRAINT pk_receipts PRIMARY KEY (idempotency_key)
);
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
CREATE TABLE section_fits (
	fit_key INTEGER NOT NULL, 
	section_key INTEGER NOT NULL, 
	model JSON NOT NULL, 
	fingerprint TEXT NOT NULL, 
	data_tick BIGINT NOT NULL, 
	CONSTRAINT pk_section_fits PRIMARY KEY (fit_key, section_key), 
	CONSTRAINT fk_section_fits_fit_key FOREIGN KEY(fit_key) REFERENCES fits ("key")
);
INSERT INTO "section_fits" VALUES(1,1,'{"indicators": {"NL": {"shape": 0.04139852540669014, "rate": 15.576405137117618}, "NT": {"shape": 0.055367348740120594, "rate": 39.05841633267462}}, "rho": 0.10245057216766548, "scale": "linear", "exponent": 1.0}','92cfcec3d86010590c9845da5f23f51ade98367fbbdb671c5b98f01a1bcdd057',2);
INSERT INTO "section_fits" VALUES(1,2,'{"indicators": {"NL": {"shape": 0.01861492366972091, "rate": 15.576405137117618}, "NT": {"shape": 0.024635778444051792, "rate": 39.05841633267462}}, "rho": 0.10299029476189976, "scale": "linear", "exponent": 1.0}','11a417d807041e9d70efae1363cb6932ed6392f5ea1196c73403ea88c721d9db',2);
INSERT INTO "section_fits" VALUES(1,3,'{"indicators": {"NL": {"shape": 0.01801862608076319, "rate": 15.576405137117618}, "NT": {"shape": 0.028676477114654878, "rate": 39.05841633267462}}, "rho": 0.09391754980612535, "scale": "linear", "exponent": 1.0}','c0f687e6892716f3f5e2a87320bd32bfd6669fda56c73197a29df89689f56ad8',2);
INSERT INTO "section_fits" VALUES(1,4,'{"indicators": {"NL": {"shape": 0.01585683389619207, "rate": 15.576405137117618}, "NT": {"shape": 0.022167398345801934, "rate": 39.05841633267462}}, "rho": 0.10020737641071399, "scale": "linear", "exponent": 1.0}','d9b7a64ba76a80eb59a88ee32854003d48ff218646619aa8c7e3978ded3717e7',2);
INSERT INTO "section_fits" VALUES(1,5,'{"indicators": {"NL": {"shape": 0.011299841976147995, "rate": 15.576405137117618}, "NT": {"shape": 0.016406519756453204, "rate": 39.05841633267462}}, "rho": 0.09832790096137135, "scale": "linear", "exponent": 1.0}','ee29b57c0e94ecf7e2a5a70a321bd0a850b4571f39a1d11fb3f186e2e4da138b',2);
INSERT INTO "section_fits" VALUES(1,6,'{"indicators": {"NL": {"shape": 0.009764744661230153, "rate": 15.576405137117618}, "NT": {"shape": 0.013906568347070946, "rate": 39.05841633267462}}, "rho": 0.09928171589432433, "scale": "linear", "exponent": 1.0}','bdfb395c5db3c9bf1ce7139f4293046d2385a74a5e68dfa8333377ba075e7639',2);
INSERT INTO "section_fits" VALUES(1,7,'{"indicators": {"NL": {"shape": 0.017295507591744023, "rate": 15.576405137117618}, "NT": {"shape": 0.02528985586518957, "rate": 39.05841633267462}}, "rho": 0.09798109646672945, "scale": "linear", "exponent": 1.0}','9e49cd9192255797b5e26e2bcbfa8faf4880bc82677afb7c29110b8019d9453a',2);
INSERT INTO "section_fits" VALUES(1,8,'{"indicators": {"NL": {"shape": 0.02902503954148822, "rate": 15.576405137117618}, "NT": {"shape": 0.040594716154601564, "rate": 39.05841633267462}}, "rho": 0.10018448535949162, "scale": "linear", "exponent": 1.0}','d36c9f00737240f6a85121d167bb8db5c7d40a8e5b1b927d89132fca5b39204f',2);
INSERT INTO "section_fits" VALUES(1,9,'{"indicators": {"NL": {"shape": 0.02442563107609982, "rate": 15.576405137117618}, "NT": {"shape": 0.03605363048150818, "rate": 39.05841633267462}}, "rho": 0.09752079006970853, "scale": "linear", "exponent": 1.0}','83f9f6529e4170b0906949dcc6a52a82330e203c202d4fb1c327a5f72d1e5492',2);
INSERT INTO "section_fits" VALUES(1,10,'{"indicators": {"NL": {"shape": 0.02218434142198902, "rate": 15.576405137117618}, "NT": {"shape": 0.03262718364629189, "rate": 39.05841633267462}}, "rho": 0.09769723950520806, "scale": "linear", "exponent": 1.0}','3d0f6651ca8756dd8205a9e022b707c5355f4926476a215e70194f2c40dda6cc',2);
INSERT INTO "section_fits" VALUES(2,11,'{"indicators": {"NL": {"shape": 0.021815314167068653, "rate": 21.442659426600095}, "NT": {"shape": 0.05241177868481622, "rate": 80.37934650718469}}, "rho": 0.18445756114665504, "scale": "log", "exponent": 1.0}','9d1a512cc9ea471d436906122bad4275e7e3c29988abe94a03b101ccd7892f2e',10);
INSERT INTO "section_fits" VALUES(2,12,'{"indicators": {"NL": {"shape": 0.03438835984227331, "rate": 21.442659426600095}, "NT": {"shape": 0.07468922137640929, "rate": 80.37934650718469}}, "rho": 0.19400232774618334, "scale": "log", "exponent": 1.0}','6583246be6e22f586944f10fd10d8f9b79613c88f17c8dee53320998d05d90cc',10);
INSERT INTO "section_fits" VALUES(2,13,'{"indicators": {"NL": {"shape": 0.02161255317554671, "rate": 21.442659426600095}, "NT": {"shape": 0.05155913710843262, "rate": 80.37934650718469}}, "rho": 0.1851102182191239, "scale": "log", "exponent": 1.0}','43b099f95d79ffdd25db6b5693e5789779063d7f738fa12027165d7e0a161bc2',10);
INSERT INTO "section_fits" VALUES(2,14,'{"indicators": {"NL": {"shape": 0.028257051671011724, "rate": 21.442659426600095}, "NT": {"shape": 0.06465734582752355, "rate": 80.37934650718469}}, "rho": 0.18900994772710125, "scale": "log", "exponent": 1.0}','c83061327648997109abccae99bce02d3387a4011ca9d752c3c0651add3a44b8',10);
INSERT INTO "section_fits" VALUES(2,15,'{"indicators": {"NL": {"shape": 0.028462435226147186, "rate": 21.442659426600095}, "NT": {"shape": 0.06503284517945125, "rate": 80.37934650718469}}, "rho": 0.18914716043063343, "scale": "log", "exponent": 1.0}','7dc0dfe2895ec75ac7a63dcda075315d061ff2ea6b44c87061efc0ecf8293097',10);
INSERT INTO "section_fits" VALUES(2,16,'{"indicators": {"NL": {"shape": 0.020427114887107974, "rate": 21.442659426600095}, "NT": {"shape": 0.04936095673130267, "rate": 80.37934650718469}}, "rho": 0.1839254837384913, "scale": "log", "exponent": 1.0}','9fdec73e7804836b350ca5d893c7451cb0d962f67de55f87d61b29ae7f9c9e90',10);
INSERT INTO "section_fits" VALUES(2,17,'{"indicators": {"NL": {"shape": 0.03391742798870019, "rate": 21.442659426600095}, "NT": {"shape": 0.07827904131212218, "rate": 80.37934650718469}}, "rho": 0.18819968070959944, "scale": "log", "exponent": 1.0}','79ad1f90c4288c8d98f11228bf2d4c4d8db077c8a02abb3858f29369ea346f82',10);
INSERT INTO "section_fits" VALUES(2,18,'{"indicators": {"NL": {"shape": 0.029313209924986768, "rate": 21.442659426600095}, "NT": {"shape": 0.07829837831242502, "rate": 80.37934650718469}}, "rho": 0.17493853331352838, "scale": "log", "exponent": 1.0}','8924cd88b3086cdf5a37347683d9ccb53db304a184a861b34d5e2c593da682c3',10);
INSERT INTO "section_fits" VALUES(2,19,'{"indicators": {"NL": {"shape": 0.03792145163878695, "rate": 21.442659426600095}, "NT": {"shape": 0.08922026119708829, "rate": 80.37934650718469}}, "rho": 0.1863978537106486, "scale": "log", "exponent": 1.0}','9b4d879595671df9ce44cfb5cc7049c5e02cd325497e89e1bcb6aefb6ef4d78e',10);
INSERT INTO "section_fits" VALUES(2,20,'{"indicators": {"NL": {"shape": 0.03706922395455153, "rate": 21.442659426600095}, "NT": {"shape": 0.08169600851084881, "rate": 80.37934650718469}}, "rho": 0.192591228510949, "scale": "log", "exponent": 1.0}','ba1a876d5af3d716c7b4f4e9467a98a56525a3df0b0a9bc1b67dcd74adc60eab',10);
INSERT INTO "section_fits" VALUES(3,21,'{"indicators": {"NL": {"shape": 0.03030935393915532, "rate": 14.809982382131896}, "NT": {"shape": 0.02171766184815984, "rate": 17.483881899735962}}, "rho": 0.34202321222540044, "scale": "linear", "exponent": 1.0}','ff249296ec8937f8f7f6374a9fd204c3ea1dd18da4f67669c20a3ccd55b31d39',18);
INSERT INTO "section_fits" VALUES(3,22,'{"indicators": {"NL": {"shape": 0.022736452228251842, "rate": 14.809982382131896}, "NT": {"shape": 0.01612446665553698, "rate": 17.483881899735962}}, "rho": 0.3402661268019977, "scale": "linear", "exponent": 1.0}','9dbaa1d99e7247a4a981cfd5c6d1bc12eba4f698b24388b3eccf8996019097c2',18);
INSERT INTO "section_fits" VALUES(3,23,'{"indicators": {"NL": {"shape": 0.027502624195069682, "rate": 14.809982382131896}, "NT": {"shape": 0.019441733840556055, "rate": 17.483881899735962}}, "rho": 0.3397174199850119, "scale": "linear", "exponent": 1.0}','a649d8de1cee0abc7b81ee20c935ac92c7d3d939434241f0e43d58358e8f9e44',18);
INSERT INTO "section_fits" VALUES(3,24,'{"indicators": {"NL": {"shape": 0.02807199241160709, "rate": 14.809982382131896}, "NT": {"shape": 0.02017613617610506, "rate": 17.483881899735962}}, "rho": 0.3425466850671861, "scale": "linear", "exponent": 1.0}','96e282126e2b42ca4151ab056b59abcabf7d1164be39d48cf7caf7722fae446c',18);
INSERT INTO "section_fits" VALUES(3,25,'{"indicators": {"NL": {"shape": 0.022469398364473002, "rate": 14.809982382131896}, "NT": {"shape": 0.015870642599499104, "rate": 17.483881899735962}}, "rho": 0.33957751162327343, "scale": "linear", "exponent": 1.0}','1f0709c232e6a592bb715d3294d384cbd86d9390dc04e21b05dea2149726944f',18);
INSERT INTO "section_fits" VALUES(3,26,'{"indicators": {"NL": {"shape": 0.017873879907968578, "rate": 14.809982382131896}, "NT": {"shape": 0.011383357558336757, "rate": 17.483881899735962}}, "rho": 0.32245057720685505, "scale": "linear", "exponent": 1.0}','cec06d7aef0456e08a02699abb91e49e5ffc9ea64dea4fad3a102c4f49741af7',18);
INSERT INTO "section_fits" VALUES(3,27,'{"indicators": {"NL": {"shape": 0.028348887562382227, "rate": 14.809982382131896}, "NT": {"shape": 0.01971241310323125, "rate": 17.483881899735962}}, "rho": 0.33692968269878937, "scale": "linear", "exponent": 1.0}','e8ffe6fd3aa51405db118d8708c23006b428a4c2fb8ab7e3dffcea68d66d8cd5',18);
INSERT INTO "section_fits" VALUES(3,28,'{"indicators": {"NL": {"shape": 0.030435489262116266, "rate": 14.809982382131896}, "NT": {"shape": 0.019980444154403545, "rate": 17.483881899735962}}, "rho": 0.3273782425868722, "scale": "linear", "exponent": 1.0}','c649bf095ced2054593b98a9110abc26309c99fddfb8206010bb3693c1895736',18);
INSERT INTO "section_fits" VALUES(3,29,'{"indicators": {"NL": {"shape": 0.024894357219155127, "rate": 14.809982382131896}, "NT": {"shape": 0.016273727597510893, "rate": 17.483881899735962}}, "rho": 0.32668594502094855, "scale": "linear", "exponent": 1.0}','8771b3ab5b367ca54e77116c51205d03fae02741d3a4ba41d128f5dc7d5e6b18',18);
INSERT INTO "section_fits" VALUES(3,30,'{"indicators": {"NL": {"shape": 0.026662748494247476, "rate": 14.809982382131896}, "NT": {"shape": 0.017691212849766786, "rate": 17.483881899735962}}, "rho": 0.3291271685252608, "scale": "linear", "exponent": 1.0}','e8c4aa2704f76081f3803181718fd7edf3df99b9bbcecad37dad57f5421536c3',18);
INSERT INTO "section_fits" VALUES(3,31,'{"indicators": {"NL": {"shape": 0.03298752596374189, "rate": 14.809982382131896}, "NT": {"shape": 0.021792919924677905, "rate": 17.483881899735962}}, "rho": 0.3284129143528517, "scale": "linear", "exponent": 1.0}','3a743f34ddd830d1245c10eaa708b515862067412bb8b7666ba86d6c0bc75fc6',18);
INSERT INTO "section_fits" VALUES(3,32,'{"indicators": {"NL": {"shape": 0.021483607590635265, "rate": 14.809982382131896}, "NT": {"shape": 0.013773544413567478, "rate": 17.483881899735962}}, "rho": 0.3235241009831451, "scale": "linear", "exponent": 1.0}','fa125b50833ba3a837eb71f4d9bd2d915244dce0c842c29191cdcda93bed726b',18);
INSERT INTO "section_fits" VALUES(4,33,'{"indicators": {"NL": {"shape": 0.0336277924984141, "rate": 17.824783544484006}, "NT": {"shape": 0.019412097957214106, "rate": 15.58099561084046}}, "rho": 0.42022256445491585, "scale": "linear", "exponent": 1.0}','b6b461c5f1fc98f9aacb47f332312e8418e121872b8d02d3b8ca2bb7cfc88cc1',25);
INSERT INTO "section_fits" VALUES(4,34,'{"indicators": {"NL": {"shape": 0.024404380799364838, "rate": 17.824783544484006}, "NT": {"shape": 0.01416358950671021, "rate": 15.58099561084046}}, "rho": 0.4213520200378038, "scale": "linear", "exponent": 1.0}','e950c0f2a72525141b461a7e729402d2a6d850562711e9a0fda6a8356359c0d6',26);
INSERT INTO "section_fits" VALUES(4,35,'{"indicators": {"NL": {"shape": 0.0416929398476179, "rate": 17.824783544484006}, "NT": {"shape": 0.023107596288271418, "rate": 15.58099561084046}}, "rho": 0.4117545787530859, "scale": "linear", "exponent": 1.0}','22b35733f4ff6b35d20b6bdd779a66cdb96754a41bdbc3cc923b8a29fbea3871',26);
INSERT INTO "section_fits" VALUES(4,36,'{"indicators": {"NL": {"shape": 0.022356129005691328, "rate": 17.824783544484006}, "NT": {"shape": 0.012565040822717902, "rate": 15.58099561084046}}, "rho": 0.4146445481752921, "scale": "linear", "exponent": 1.0}','8d15bf2e8d660e607c702e977717440cd6bf804c9f5959fd155b64cbff4c9a74',26);
INSERT INTO "section_fits" VALUES(4,37,'{"indicators": {"NL": {"shape": 0.03941809652142094, "rate": 17.824783544484006}, "NT": {"shape": 0.022547023928310587, "rate": 15.58099561084046}}, "rho": 0.41830118963130614, "scale": "linear", "exponent": 1.0}','5ca1c6429a1742acf12ae6e91295ef0d9c99bba28f47eee79142dddc246af694',26);
INSERT INTO "section_fits" VALUES(4,38,'{"indicators": {"NL": {"shape": 0.017738594797732894, "rate": 17.824783544484006}, "NT": {"shape": 0.009845984604141123, "rate": 15.58099561084046}}, "rho": 0.4120617291787589, "scale": "linear", "exponent": 1.0}','f305318b77a3c250fab0ed457e022fc8f98716db6f3947a1f975ec864c9c64d0',26);
INSERT INTO "section_fits" VALUES(4,39,'{"indicators": {"NL": {"shape": 0.03765337452844767, "rate": 17.824783544484006}, "NT": {"shape": 0.021127548784189674, "rate": 15.58099561084046}}, "rho": 0.41429998316922073, "scale": "linear", "exponent": 1.0}','2dbc0345c0e9de4daa5999dbdb29d05c388de76c05e7ff465fb86f45de22ff6b',26);
INSERT INTO "section_fits" VALUES(4,40,'{"indicators": {"NL": {"shape": 0.037091999867681004, "rate": 17.824783544484006}, "NT": {"shape": 0.02101958829552356, "rate": 15.58099561084046}}, "rho": 0.41635548373751613, "scale": "linear", "exponent": 1.0}','3dcf951c90a84fcaa84ded3ded50b5a7ce6c789e98008a2a4eba75ccb111486f',26);
INSERT INTO "section_fits" VALUES(4,41,'{"indicators": {"NL": {"shape": 0.027874786047452207, "rate": 17.824783544484006}, "NT": {"shape": 0.016305553456745517, "rate": 15.58099561084046}}, "rho": 0.42301358228784963, "scale": "linear", "exponent": 1.0}','667572b77285680f0adba1c1ce328e5f16bdba0ab83559eafad41e5052fdaf15',26);
INSERT INTO "section_fits" VALUES(4,42,'{"indicators": {"NL": {"shape": 0.020486200741366138, "rate": 17.824783544484006}, "NT": {"shape": 0.011957843157101742, "rate": 15.58099561084046}}, "rho": 0.4225596513442391, "scale": "linear", "exponent": 1.0}','5dc3ee4d132111b1d189e24c84afe7f172367142a67607da66063f511ab2f6dc',26);
INSERT INTO "section_fits" VALUES(4,43,'{"indicators": {"NL": {"shape": 0.016615251437307924, "rate": 17.824783544484006}, "NT": {"shape": 0.009827659560375663, "rate": 15.58099561084046}}, "rho": 0.42536710753623225, "scale": "linear", "exponent": 1.0}','aa2f41c60523f4273b11c02969a27cf629aab5ac31c7fcab6d30dcc7284bf5e5',26);
INSERT INTO "section_fits" VALUES(4,44,'{"indicators": {"NL": {"shape": 0.02635533682494327, "rate": 17.824783544484006}, "NT": {"shape": 0.015031993362194344, "rate": 15.58099561084046}}, "rho": 0.4177017678314873, "scale": "linear", "exponent": 1.0}','24ac7cee7d5a946110ba36af62b5cfe50911c64bbc28abc24c87fad6993a0e39',26);
INSERT INTO "section_fits" VALUES(5,45,'{"indicators": {"NL": {"shape": 0.03208712664256833, "rate": 16.704777796596506}, "NT": {"shape": 0.02995288040392156, "rate": 21.064963861950382}}, "rho": 0.5214291662253796, "scale": "linear", "exponent": 1.0}','dd44600975f21d64886a6c2953e56d0fa80654726c4d722af8f4e7418338b747',33);
INSERT INTO "section_fits" VALUES(5,46,'{"indicators": {"NL": {"shape": 0.05154515935904723, "rate": 16.704777796596506}, "NT": {"shape": 0.053626333939059634, "rate": 21.064963861950382}}, "rho": 0.5291104353839852, "scale": "linear", "exponent": 1.0}','41b7998c8d88da947bd43b10a4987d9888169aec12da0c1d156f06b9ad414c45',33);
INSERT INTO "section_fits" VALUES(5,47,'{"indicators": {"NL": {"shape": 0.024760072085116006, "rate": 16.704777796596506}, "NT": {"shape": 0.018251880237068255, "rate": 21.064963861950382}}, "rho": 0.463360800691102, "scale": "linear", "exponent": 1.0}','4c20f2cbb414c4f3b18f65356643394bfe0f1e59de43c81a8f2e8edd20ffa21f',33);
INSERT INTO "section_fits" VALUES(6,48,'{"indicators": {"NL": {"shape": 0.025241815509153918, "rate": 17.32227339070822}, "NT": {"shape": 0.05304200522507274, "rate": 75.88278543627221}}, "rho": 0.15876332933069406, "scale": "linear", "exponent": 1.0}','f8a0ecc85276d93595ee035fc840f6c17b0bd6957015bf5350c8e560852c8214',40);
INSERT INTO "section_fits" VALUES(7,49,'{"indicators": {"NL": {"shape": 0.03982884552272135, "rate": 21.587579414253018}}, "scale": "linear", "exponent": 1.0}','4fce8410d7fbca41847908bdd1e417180c5248795b8002b56b19ceb6c2c3bad7',43);
INSERT INTO "section_fits" VALUES(7,50,'{"indicators": {"NL": {"shape": 0.02440398015706336, "rate": 21.587579414253018}}, "scale": "linear", "exponent": 1.0}','8698fd7566e65ad1d5270ed4abf9d7245f5e92c185780a55f53712385b410a70',43);
INSERT INTO "section_fits" VALUES(7,51,'{"indicators": {"NL": {"shape": 0.024831606999155605, "rate": 21.587579414253018}}, "scale": "linear", "exponent": 1.0}','7d431e0ed0afeb462178df25f2eb8e1092982ffb86dcf58ba837317850ef0c04',43);
INSERT INTO "section_fits" VALUES(7,52,'{"indicators": {"NL": {"shape": 0.02012482275335395, "rate": 21.587579414253018}}, "scale": "linear", "exponent": 1.0}','da7099f00312ce9f00422f4dcedcb055823df65150ee86d5c8527bffcf94d52c',43);
INSERT INTO "section_fits" VALUES(7,53,'{"indicators": {"NL": {"shape": 0.018461653687454428, "rate": 21.587579414253018}}, "scale": "linear", "exponent": 1.0}','69a93cfc30c5ce48e8edcd072102643b2e64fee21d9aa31429647f1b36a80602',43);
INSERT INTO "section_fits" VALUES(7,54,'{"indicators": {"NL": {"shape": 0.022934114891603456, "rate": 21.587579414253018}}, "scale": "linear", "exponent": 1.0}','e5919eaebced5ba9141de73cf8a7746e4a40d9876fced64b8ce4e63f99efaafc',43);
INSERT INTO "section_fits" VALUES(8,55,'{"indicators": {"NL": {"shape": 0.04361995816910014, "rate": 32.530821116938405}, "NT": {"shape": 0.010892197049609979, "rate": 13.460738567128375}, "AL": {"shape": 0.022391203573482017, "rate": 16.721586028186415}}, "common_shape": 0.002104731339797447, "scale": "linear", "exponent": 1.0}','2b0ddb24dcaae15968a6ccb032f28222e64e3e34657fcc03062db776ebc8e922',50);
INSERT INTO "section_fits" VALUES(8,56,'{"indicators": {"NL": {"shape": 0.03995819291421732, "rate": 32.530821116938405}, "NT": {"shape": 0.009984237336343009, "rate": 13.460738567128375}, "AL": {"shape": 0.018253217269041437, "rate": 16.721586028186415}}, "common_shape": 0.0019292836082624284, "scale": "linear", "exponent": 1.0}','91660e051af7ada283d073c8f74eac40036a7256604a4d3db0b3ce255c47cc3a',50);
INSERT INTO "section_fits" VALUES(8,57,'{"indicators": {"NL": {"shape": 0.039094163514949834, "rate": 32.530821116938405}, "NT": {"shape": 0.009807077693206611, "rate": 13.460738567128375}, "AL": {"shape": 0.019103128148560102, "rate": 16.721586028186415}}, "common_shape": 0.001895050528254951, "scale": "linear", "exponent": 1.0}','9c508e5c1be620b5a267cb57e7a9e17b9da47e27e678a4135e38669cc3f7272d',50);
INSERT INTO "section_fits" VALUES(8,58,'{"indicators": {"NL": {"shape": 0.039541045075181316, "rate": 32.530821116938405}, "NT": {"shape": 0.010519963042699957, "rate": 13.460738567128375}, "AL": {"shape": 0.02202705986298133, "rate": 16.721586028186415}}, "common_shape": 0.002032803465511519, "scale": "linear", "exponent": 1.0}','9d2888bc8568fb50cb54977e9742160ce696d88333d7517658e6f9e282a49bdc',50);
INSERT INTO "section_fits" VALUES(8,59,'{"indicators": {"NL": {"shape": 0.040365512377711826, "rate": 32.530821116938405}, "NT": {"shape": 0.008249909093022409, "rate": 13.460738567128375}, "AL": {"shape": 0.015185481255434476, "rate": 16.721586028186415}}, "common_shape": 0.0015941542500083536, "scale": "linear", "exponent": 1.0}','948a8cbc0ea0bbb83c8ce854a63255e9862aed672cabe7b4ca32d2b3a017e146',50);
INSERT INTO "section_fits" VALUES(8,60,'{"indicators": {"NL": {"shape": 0.024202363108860838, "rate": 32.530821116938405}, "NT": {"shape": 0.006815333509570566, "rate": 13.460738567128375}, "AL": {"shape": 0.011753127404058894, "rate": 16.721586028186415}}, "common_shape": 0.0013169469817183057, "scale": "linear", "exponent": 1.0}','97a9efcf0b7cba1514363ccd3ec311cbb6c5549608cd2ef08717fcb33c8c92cd',50);
INSERT INTO "section_fits" VALUES(9,61,'{"indicators": {"NL": {"shape": 0.013626411202367314, "rate": 16.52689248453779}, "NT": {"shape": 0.011338772991800446, "rate": 26.8846879289457}}, "rho": 0.014828633676055239, "scale": "linear", "exponent": 1.1007800063272686}','84384d1ab8fd8f155189b3457a67087c80e33b71a5fc49407a5290ac11528c69',58);
INSERT INTO "section_fits" VALUES(9,62,'{"indicators": {"NL": {"shape": 0.01466208781405498, "rate": 16.52689248453779}, "NT": {"shape": 0.01521843052457243, "rate": 26.8846879289457}}, "rho": 0.01595591913555237, "scale": "linear", "exponent": 1.1007800063272686}','a83f113fd4bd91704ddb1377df7f132a48612871517b906578ac3e342f32d38e',58);
INSERT INTO "section_fits" VALUES(9,63,'{"indicators": {"NL": {"shape": 0.014928983439122917, "rate": 16.52689248453779}, "NT": {"shape": 0.011882531932080286, "rate": 26.8846879289457}}, "rho": 0.014502678797361656, "scale": "linear", "exponent": 1.1007800063272686}','fa2830ae1e070aa5bbed5b20262fef0a7f08bbfc6806275f00eb042fe099096c',58);
INSERT INTO "section_fits" VALUES(9,64,'{"indicators": {"NL": {"shape": 0.014677665030456604, "rate": 16.52689248453779}, "NT": {"shape": 0.013141988880719008, "rate": 26.8846879289457}}, "rho": 0.015381932922403483, "scale": "linear", "exponent": 1.1007800063272686}','d12e6e12412a99fd3108992af0dd5c74398e2c2ff18b791cb330e4ab58c33978',58);
INSERT INTO "section_fits" VALUES(9,65,'{"indicators": {"NL": {"shape": 0.013817647109610217, "rate": 16.52689248453779}, "NT": {"shape": 0.012548553633421231, "rate": 26.8846879289457}}, "rho": 0.015491327615092724, "scale": "linear", "exponent": 1.1007800063272686}','659ba78ff58d7ca655cf3ae61a8fd7f47e15804eefc8f05d4dfe96cd8ee83b7e',58);
INSERT INTO "section_fits" VALUES(9,66,'{"indicators": {"NL": {"shape": 0.01327602694143672, "rate": 16.52689248453779}, "NT": {"shape": 0.012585903699406686, "rate": 26.8846879289457}}, "rho": 0.015827670158924324, "scale": "linear", "exponent": 1.1007800063272686}','a7344686e77cb79ed0c01fcac908e852c91544d61f3e1548a66643998f26e65a',58);
INSERT INTO "section_fits" VALUES(9,67,'{"indicators": {"NL": {"shape": 0.012063449962739845, "rate": 16.52689248453779}, "NT": {"shape": 0.013707044023138722, "rate": 26.8846879289457}}, "rho": 0.015250100694796973, "scale": "linear", "exponent": 1.1007800063272686}','94fa1415d8785ddb401a6cb07d8f4d50112688df708388cd2a2275c9c0d4ce4e',58);
INSERT INTO "section_fits" VALUES(9,68,'{"indicators": {"NL": {"shape": 0.0139024509254197, "rate": 16.52689248453779}, "NT": {"shape": 0.01226659188665034, "rate": 26.8846879289457}}, "rho": 0.015269510830517434, "scale": "linear", "exponent": 1.1007800063272686}','a9115cbfd304deb8e44450e56db851334235d42fdd95b703ca3b651e68f94a84',58);
INSERT INTO "section_fits" VALUES(10,69,'{"indicators": {"NL": {"shape": 0.027644403188531234, "rate": 16.17208726567543}, "NT": {"shape": 0.023607300487261323, "rate": 20.473464206008032}}, "rho": 0.15793365758693087, "scale": "linear", "exponent": 1.0}','9130d534071280fa102e29a019acb8c8dec8f9756e5db3bdf6b4e3d6b86e239e',65);
INSERT INTO "section_fits" VALUES(10,70,'{"indicators": {"NL": {"shape": 0.010843884091836339, "rate": 16.17208726567543}, "NT": {"shape": 0.009753581706120687, "rate": 20.473464206008032}}, "rho": 0.16208572515000302, "scale": "linear", "exponent": 1.0}','dc58ca38ce3a254419a358f80ebf450d821b50a81521421bff931e7236b8e080',65);
INSERT INTO "section_fits" VALUES(10,71,'{"indicators": {"NL": {"shape": 0.011494508910754904, "rate": 16.17208726567543}, "NT": {"shape": 0.010120346588890815, "rate": 20.473464206008032}}, "rho": 0.1603642734037066, "scale": "linear", "exponent": 1.0}','5967a6a2b4ccee63785322884a97bec4cf7e076a6aa5381cd78cb6012b55ce93',65);
INSERT INTO "section_fits" VALUES(10,72,'{"indicators": {"NL": {"shape": 0.030805990515492113, "rate": 16.17208726567543}, "NT": {"shape": 0.025179003822650533, "rate": 20.473464206008032}}, "rho": 0.15451008154520793, "scale": "linear", "exponent": 1.0}','ff6aa6434ee02019ea9d8fad0fc7fd4dc958958faf2271d945db6d9c68dcc7df',65);
INSERT INTO "section_fits" VALUES(11,73,'{"indicators": {"NL": {"shape": 0.02457807059234348, "rate": 17.333406320905784}, "NT": {"shape": 0.01767468493170944, "rate": 16.561476852679135}}, "rho": 0.6343695982837191, "scale": "linear", "exponent": 1.0}','05c620df79d4416814ac35944d746475b8a493bd344331a7bf56e264b1a31a5c',73);
INSERT INTO "section_fits" VALUES(11,74,'{"indicators": {"NL": {"shape": 0.02457807059234348, "rate": 17.333406320905784}, "NT": {"shape": 0.01767468493170944, "rate": 16.561476852679135}}, "rho": 0.6343695982837191, "scale": "linear", "exponent": 1.0}','ca176fd1fda0c97fbaa46a8027342792b65ae0cf7e8c4707feeb7f48ab9b4ad9',73);
INSERT INTO "section_fits" VALUES(11,75,'{"indicators": {"NL": {"shape": 0.02457807059234348, "rate": 17.333406320905784}, "NT": {"shape": 0.01767468493170944, "rate": 16.561476852679135}}, "rho": 0.6343695982837191, "scale": "linear", "exponent": 1.0}','621f6eb22117b3af02bb6d89ffc0b37ab4010bbaad51100edaddb436ca2a1002',73);
INSERT INTO "section_fits" VALUES(12,76,'{"indicators": {"NL": {"shape": 0.035377582524917045, "rate": 25.32598568053685}, "NT": {"shape": 0.018146596337996212, "rate": 16.969886865443765}}, "scale": "linear", "exponent": 1.0}','66787982f2d18c79413a82a65e2c8178fb908bf402a80ce3fcfe682506f98c67',81);
INSERT INTO "section_fits" VALUES(12,77,'{"indicators": {"NL": {"shape": 0.035377582524917045, "rate": 25.32598568053685}, "NT": {"shape": 0.018146596337996212, "rate": 16.969886865443765}}, "scale": "linear", "exponent": 1.0}','cfdab8d84510164ba8760db61d62ec6f1bd656abbc044e08be59bd8b6c0884bf',81);
INSERT INTO "section_fits" VALUES(12,78,'{"indicators": {"NL": {"shape": 0.035377582524917045, "rate": 25.32598568053685}, "NT": {"shape": 0.018146596337996212, "rate": 16.969886865443765}}, "scale": "linear", "exponent": 1.0}','0902e78368acf71da9431f96debc5f38060fe793cceb9c74fe5212c9f524befb',81);
INSERT INTO "section_fits" VALUES(13,79,'{"indicators": {"NL": {"shape": 0.026097993774781055, "rate": 16.60622624996255}, "NT": {"shape": 0.01759135163999967, "rate": 16.672520500752807}}, "rho": 0.3178750078041838, "scale": "linear", "exponent": 1.0}','e2c3a018b0754d9e836b81c74b22bb78c1e63f1f753b9382ecdd53eb015fd5e6',89);
INSERT INTO "section_fits" VALUES(13,80,'{"indicators": {"NL": {"shape": 0.026097993774781055, "rate": 16.60622624996255}, "NT": {"shape": 0.01759135163999967, "rate": 16.672520500752807}}, "rho": 0.3178750078041838, "scale": "linear", "exponent": 1.0}','2d7ce10fe1e3d92b5bd8d08b86ea8a9f03a494558ede10081d51b2a17b5a681b',89);
INSERT INTO "section_fits" VALUES(13,81,'{"indicators": {"NL": {"shape": 0.026097993774781055, "rate": 16.60622624996255}, "NT": {"shape": 0.01759135163999967, "rate": 16.672520500752807}}, "rho": 0.3178750078041838, "scale": "linear", "exponent": 1.0}','9f5ee7f07e66c3461480cbbe6d69dcea23e6e6b9cd69583488418864c2e82f5c',89);
INSERT INTO "section_fits" VALUES(14,82,'{"indicators": {"NL": {"shape": 0.03067493268153937, "rate": 17.989220059515993}, "NT": {"shape": 0.014902150902879765, "rate": 12.463858725713992}}, "rho": 0.42826119469260865, "scale": "linear", "exponent": 1.0}','0b3e1f42f90b6452050d82b3e80a356c4ab82df19ced6cb1392ba93b5eedb4a6',97);
INSERT INTO "section_fits" VALUES(14,83,'{"indicators": {"NL": {"shape": 0.03067493268153937, "rate": 17.989220059515993}, "NT": {"shape": 0.014902150902879765, "rate": 12.463858725713992}}, "rho": 0.42826119469260865, "scale": "linear", "exponent": 1.0}','135587b76b3a83234cc960ca9c06086c6e2488c2f1fb86eee8e23e6250fb0c69',97);
INSERT INTO "section_fits" VALUES(14,84,'{"indicators": {"NL": {"shape": 0.03067493268153937, "rate": 17.989220059515993}, "NT": {"shape": 0.014902150902879765, "rate": 12.463858725713992}}, "rho": 0.42826119469260865, "scale": "linear", "exponent": 1.0}','e55fce450916d0ccd6d0325e1ac212bf5be92631164657ddc35164cdd7fca871',97);
INSERT INTO "section_fits" VALUES(15,85,'{"indicators": {"NL": {"shape": 0.027796550024106748, "rate": 19.12770741520874}}, "scale": "log", "exponent": 1.0}','feb85144c71225c83b9835b33f050958a6180c3e83d4644d89f589a6fad02d01',105);
INSERT INTO "section_fits" VALUES(15,86,'{"indicators": {"NL": {"shape": 0.027796550024106748, "rate": 19.12770741520874}}, "scale": "log", "exponent": 1.0}','5fcec6e2ecac6075f8c441e28743fbd3e2be63462d77d8bd26aa35a92e780fd6',105);
INSERT INTO "section_fits" VALUES(15,87,'{"indicators": {"NL": {"shape": 0.027796550024106748, "rate": 19.12770741520874}}, "scale": "log", "exponent": 1.0}','80e578aaa1abdf3af4bbf7499af216bbfbf8dc9d7650f58c4e4efe21e588ba98',105);
INSERT INTO "section_fits" VALUES(16,88,'{"indicators": {"NL": {"shape": 0.002395807764032253, "rate": 17.800096375661333}, "NT": {"shape": 0.0020491533310905705, "rate": 20.981808392309286}}, "scale": "linear", "exponent": 1.4}','30a03dd7a25bf267461500d2cf5242378ffaa2dff94c5d48ce118845e930b5f8',113);
INSERT INTO "section_fits" VALUES(16,89,'{"indicators": {"NL": {"shape": 0.002395807764032253, "rate": 17.800096375661333}, "NT": {"shape": 0.0020491533310905705, "rate": 20.981808392309286}}, "scale": "linear", "exponent": 1.4}','61856d149b682553b5900ba70ef7bc2c039fe73f59f0f3101601562332d49546',113);
INSERT INTO "section_fits" VALUES(16,90,'{"indicators": {"NL": {"shape": 0.002395807764032253, "rate": 17.800096375661333}, "NT": {"shape": 0.0020491533310905705, "rate": 20.981808392309286}}, "scale": "linear", "exponent": 1.4}','60e1bb2eec699c18d2b3f4dbb1b51c1646cff81616ee342b1768475a95d01a32',113);
INSERT INTO "section_fits" VALUES(17,91,'{"indicators": {"NL": {"shape": 0.021317558485347093, "rate": 17.9448596414133}, "NT": {"shape": 0.029416477844152064, "rate": 37.31858290304128}, "AL": {"shape": 0.025566469299953584, "rate": 24.988371429367636}}, "common_shape": 0.011703373040984696, "scale": "linear", "exponent": 1.0}','19fb169bbc20013bc10dff824b1abb9316afd4469ae0423a5a3face62872bd3f',121);
INSERT INTO "section_fits" VALUES(17,92,'{"indicators": {"NL": {"shape": 0.021317558485347093, "rate": 17.9448596414133}, "NT": {"shape": 0.029416477844152064, "rate": 37.31858290304128}, "AL": {"shape": 0.025566469299953584, "rate": 24.988371429367636}}, "common_shape": 0.011703373040984696, "scale": "linear", "exponent": 1.0}','a1c68fa4b6aeeb64fda443abef142e1d3d5fd0bfcc5d38d3e51e5c8021bdc670',121);
INSERT INTO "section_fits" VALUES(17,93,'{"indicators": {"NL": {"shape": 0.021317558485347093, "rate": 17.9448596414133}, "NT": {"shape": 0.029416477844152064, "rate": 37.31858290304128}, "AL": {"shape": 0.025566469299953584, "rate": 24.988371429367636}}, "common_shape": 0.011703373040984696, "scale": "linear", "exponent": 1.0}','87908afc86a3b715ede82cb3237d4ba9a4ed2fd79622e0546c5ffe6292be6e93',121);
INSERT INTO "section_fits" VALUES(18,94,'{"indicators": {"NL": {"shape": 0.0355, "rate": 19.19}, "NT": {"shape": 0.0387, "rate": 29.72}}, "rho": 0.5262, "scale": "linear", "exponent": 1.0}','8d386cadb82b8a180006147cf0e2c080bb75bd5df99e6ca20f0a16e00f1068cb',0);
INSERT INTO "section_fits" VALUES(19,95,'{"indicators": {"NL": {"shape": 0.0355, "rate": 19.19}, "NT": {"shape": 0.0387, "rate": 29.72}}, "rho": 0.5262, "scale": "log", "exponent": 0.9}','85b09597e3f99ecd38093695dbfd2a206500977904b5d9f1e050b2c224183937',0);
INSERT INTO "section_fits" VALUES(20,96,'{"indicators": {"NL": {"shape": 0.0355, "rate": 19.19}, "NT": {"shape": 0.0387, "rate": 29.72}}, "scale": "linear", "exponent": 1.0}','68b869a876961bda0567534228bfc359094234c58c3270748b4df0e767d1832c',0);
INSERT INTO "section_fits" VALUES(21,97,'{"indicators": {"NL": {"shape": 0.022656938097644897, "rate": 14.843552978319035}, "NT": {"shape": 0.032937917581323695, "rate": 40.354468938217664}}, "rho": 0.15237772192522653, "scale": "linear", "exponent": 1.0}','b0a2fd727e534b2ab239dd328a3af69ca7fb578f8197882f7079403aade4f74b',134);
INSERT INTO "section_fits" VALUES(22,98,'{"indicators": {"NL": {"shape": 0.04438124933947983, "rate": 28.025158868638727}, "NT": {"shape": 0.07669627287816168, "rate": 66.83566585065931}}, "rho": 0.5474192708576893, "scale": "linear", "exponent": 1.0}','693ba70821be14aef204321e741719a3c2ae23c8da14fe851394ecf8a764c705',137);
INSERT INTO "section_fits" VALUES(23,99,'{"indicators": {"NL": {"shape": 0.04175596954297501, "rate": 26.368494741634944}, "NT": {"shape": 0.08075851211786447, "rate": 70.53596193740115}}, "rho": 0.43035208341689485, "scale": "linear", "exponent": 1.0}','859e8da72a0d681ca9ccd43e139b592195b809631af6ab5b60642a3851917d12',140);
INSERT INTO "section_fits" VALUES(24,100,'{"indicators": {"NL": {"shape": 0.01811549941357171, "rate": 8.30689966269207}, "NT": {"shape": 0.015963332680751757, "rate": 21.78706713665259}}, "rho": 0.33310291545565024, "scale": "linear", "exponent": 1.0}','b0a2fd727e534b2ab239dd328a3af69ca7fb578f8197882f7079403aade4f74b',143);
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
	changed_tick BIGINT NOT NULL, 
	CONSTRAINT pk_sections PRIMARY KEY ("key"), 
	CONSTRAINT fk_sections_fit_key FOREIGN KEY(fit_key) REFERENCES fits ("key"), 
	CONSTRAINT fk_sections_group_key FOREIGN KEY(group_key) REFERENCES groups ("key"), 
	CONSTRAINT uq_sections_external_id UNIQUE (external_id), 
	CONSTRAINT uq_sections_id UNIQUE (id)
);
INSERT INTO "sections" VALUES(1,'linear-0',1,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',1,2,6);
INSERT INTO "sections" VALUES(2,'linear-1',1,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',1,2,6);
INSERT INTO "sections" VALUES(3,'linear-2',1,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',1,2,6);
INSERT INTO "sections" VALUES(4,'linear-3',1,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',1,2,6);
INSERT INTO "sections" VALUES(5,'linear-4',1,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',1,2,6);
INSERT INTO "sections" VALUES(6,'linear-5',1,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',1,2,6);
INSERT INTO "sections" VALUES(7,'linear-6',1,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',1,2,6);
INSERT INTO "sections" VALUES(8,'linear-7',1,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',1,2,6);
INSERT INTO "sections" VALUES(9,'linear-8',1,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',1,2,6);
INSERT INTO "sections" VALUES(10,'linear-9',1,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',1,2,6);
INSERT INTO "sections" VALUES(11,'log-0',2,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',2,10,14);
INSERT INTO "sections" VALUES(12,'log-1',2,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',2,10,14);
INSERT INTO "sections" VALUES(13,'log-2',2,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',2,10,14);
INSERT INTO "sections" VALUES(14,'log-3',2,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',2,10,14);
INSERT INTO "sections" VALUES(15,'log-4',2,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',2,10,14);
INSERT INTO "sections" VALUES(16,'log-5',2,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',2,10,14);
INSERT INTO "sections" VALUES(17,'log-6',2,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',2,10,14);
INSERT INTO "sections" VALUES(18,'log-7',2,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',2,10,14);
INSERT INTO "sections" VALUES(19,'log-8',2,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',2,10,14);
INSERT INTO "sections" VALUES(20,'log-9',2,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',2,10,14);
INSERT INTO "sections" VALUES(21,'tamped-0',3,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',3,18,22);
INSERT INTO "sections" VALUES(22,'tamped-1',3,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',3,18,22);
INSERT INTO "sections" VALUES(23,'tamped-2',3,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',3,18,22);
INSERT INTO "sections" VALUES(24,'tamped-3',3,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',3,18,22);
INSERT INTO "sections" VALUES(25,'tamped-4',3,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',3,18,22);
INSERT INTO "sections" VALUES(26,'tamped-5',3,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',3,18,22);
INSERT INTO "sections" VALUES(27,'tamped-6',3,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',3,18,22);
INSERT INTO "sections" VALUES(28,'tamped-7',3,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',3,18,22);
INSERT INTO "sections" VALUES(29,'tamped-8',3,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',3,18,22);
INSERT INTO "sections" VALUES(30,'tamped-9',3,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',3,18,22);
INSERT INTO "sections" VALUES(31,'tamped-10',3,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',3,18,22);
INSERT INTO "sections" VALUES(32,'tamped-11',3,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',3,18,22);
INSERT INTO "sections" VALUES(33,'messy-0',4,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',4,25,30);
INSERT INTO "sections" VALUES(34,'messy-1',4,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',4,26,30);
INSERT INTO "sections" VALUES(35,'messy-2',4,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',4,26,30);
INSERT INTO "sections" VALUES(36,'messy-3',4,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',4,26,30);
INSERT INTO "sections" VALUES(37,'messy-4',4,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',4,26,30);
INSERT INTO "sections" VALUES(38,'messy-5',4,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',4,26,30);
INSERT INTO "sections" VALUES(39,'messy-6',4,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',4,26,30);
INSERT INTO "sections" VALUES(40,'messy-7',4,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',4,26,30);
INSERT INTO "sections" VALUES(41,'messy-8',4,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',4,26,30);
INSERT INTO "sections" VALUES(42,'messy-9',4,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',4,26,30);
INSERT INTO "sections" VALUES(43,'messy-10',4,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',4,26,30);
INSERT INTO "sections" VALUES(44,'messy-11',4,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',4,26,30);
INSERT INTO "sections" VALUES(45,'small-0',5,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',5,33,37);
INSERT INTO "sections" VALUES(46,'small-1',5,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',5,33,37);
INSERT INTO "sections" VALUES(47,'small-2',5,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',5,33,37);
INSERT INTO "sections" VALUES(48,'lone-0',NULL,'{"NL": 2.2, "NT": 1.7}',NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',6,40,41);
INSERT INTO "sections" VALUES(49,'one-indicator-0',6,NULL,NULL,NULL,NULL,NULL,NULL,'["NL"]',7,43,47);
INSERT INTO "sections" VALUES(50,'one-indicator-1',6,NULL,NULL,NULL,NULL,NULL,NULL,'["NL"]',7,43,47);
INSERT INTO "sections" VALUES(51,'one-indicator-2',6,NULL,NULL,NULL,NULL,NULL,NULL,'["NL"]',7,43,47);
INSERT INTO "sections" VALUES(52,'one-indicator-3',6,NULL,NULL,NULL,NULL,NULL,NULL,'["NL"]',7,43,47);
INSERT INTO "sections" VALUES(53,'one-indicator-4',6,NULL,NULL,NULL,NULL,NULL,NULL,'["NL"]',7,43,47);
INSERT INTO "sections" VALUES(54,'one-indicator-5',6,NULL,NULL,NULL,NULL,NULL,NULL,'["NL"]',7,43,47);
INSERT INTO "sections" VALUES(55,'three-indicators-0',7,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT", "AL"]',8,50,54);
INSERT INTO "sections" VALUES(56,'three-indicators-1',7,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT", "AL"]',8,50,54);
INSERT INTO "sections" VALUES(57,'three-indicators-2',7,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT", "AL"]',8,50,54);
INSERT INTO "sections" VALUES(58,'three-indicators-3',7,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT", "AL"]',8,50,54);
INSERT INTO "sections" VALUES(59,'three-indicators-4',7,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT", "AL"]',8,50,54);
INSERT INTO "sections" VALUES(60,'three-indicators-5',7,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT", "AL"]',8,50,54);
INSERT INTO "sections" VALUES(61,'exponent-0',8,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',9,58,62);
INSERT INTO "sections" VALUES(62,'exponent-1',8,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',9,58,62);
INSERT INTO "sections" VALUES(63,'exponent-2',8,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',9,58,62);
INSERT INTO "sections" VALUES(64,'exponent-3',8,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',9,58,62);
INSERT INTO "sections" VALUES(65,'exponent-4',8,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',9,58,62);
INSERT INTO "sections" VALUES(66,'exponent-5',8,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',9,58,62);
INSERT INTO "sections" VALUES(67,'exponent-6',8,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',9,58,62);
INSERT INTO "sections" VALUES(68,'exponent-7',8,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',9,58,62);
INSERT INTO "sections" VALUES(69,'known-error-0',9,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',10,65,69);
INSERT INTO "sections" VALUES(70,'known-error-1',9,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',10,65,69);
INSERT INTO "sections" VALUES(71,'known-error-2',9,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',10,65,69);
INSERT INTO "sections" VALUES(72,'known-error-3',9,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',10,65,69);
INSERT INTO "sections" VALUES(73,'moments-0',10,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',11,73,77);
INSERT INTO "sections" VALUES(74,'moments-1',10,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',11,73,77);
INSERT INTO "sections" VALUES(75,'moments-2',10,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',11,73,77);
INSERT INTO "sections" VALUES(76,'marginal-0',11,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',12,81,85);
INSERT INTO "sections" VALUES(77,'marginal-1',11,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',12,81,85);
INSERT INTO "sections" VALUES(78,'marginal-2',11,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',12,81,85);
INSERT INTO "sections" VALUES(79,'em1-0',12,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',13,89,93);
INSERT INTO "sections" VALUES(80,'em1-1',12,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',13,89,93);
INSERT INTO "sections" VALUES(81,'em1-2',12,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',13,89,93);
INSERT INTO "sections" VALUES(82,'em2-0',13,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',14,97,101);
INSERT INTO "sections" VALUES(83,'em2-1',13,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',14,97,101);
INSERT INTO "sections" VALUES(84,'em2-2',13,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',14,97,101);
INSERT INTO "sections" VALUES(85,'marginal-log-0',14,NULL,NULL,NULL,NULL,NULL,NULL,'["NL"]',15,105,109);
INSERT INTO "sections" VALUES(86,'marginal-log-1',14,NULL,NULL,NULL,NULL,NULL,NULL,'["NL"]',15,105,109);
INSERT INTO "sections" VALUES(87,'marginal-log-2',14,NULL,NULL,NULL,NULL,NULL,NULL,'["NL"]',15,105,109);
INSERT INTO "sections" VALUES(88,'marginal-exponent-0',15,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',16,113,117);
INSERT INTO "sections" VALUES(89,'marginal-exponent-1',15,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',16,113,117);
INSERT INTO "sections" VALUES(90,'marginal-exponent-2',15,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',16,113,117);
INSERT INTO "sections" VALUES(91,'moments-three-0',16,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT", "AL"]',17,121,125);
INSERT INTO "sections" VALUES(92,'moments-three-1',16,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT", "AL"]',17,121,125);
INSERT INTO "sections" VALUES(93,'moments-three-2',16,NULL,NULL,NULL,NULL,NULL,NULL,'["NL", "NT", "AL"]',17,121,125);
INSERT INTO "sections" VALUES(94,'given-0',NULL,'{"NL": 2.2, "NT": 1.7}',NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',18,128,128);
INSERT INTO "sections" VALUES(95,'given-log-0',NULL,'{"NL": 2.2, "NT": 1.7}',NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',19,130,130);
INSERT INTO "sections" VALUES(96,'given-no-dependence-0',NULL,'{"NL": 2.2, "NT": 1.7}',NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',20,132,132);
INSERT INTO "sections" VALUES(97,'borrowing-0',1,'{"NL": 2.2, "NT": 1.7}',NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',21,134,135);
INSERT INTO "sections" VALUES(98,'increments-0',NULL,'{"NL": 2.2, "NT": 1.7}',NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',22,137,138);
INSERT INTO "sections" VALUES(99,'falling-increments-0',NULL,'{"NL": 2.2, "NT": 1.7}',NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',23,140,141);
INSERT INTO "sections" VALUES(100,'stale-0',NULL,'{"NL": 2.2, "NT": 1.7}',NULL,NULL,NULL,NULL,NULL,'["NL", "NT"]',24,145,145);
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
INSERT INTO "suspects" VALUES(1,3,1,1651104000000000,'wild_reading','NL',5.97931335340467828842e-01);
INSERT INTO "suspects" VALUES(1,4,1,1677542400000000,'wild_reading','NL',8.00651894814544129452e-01);
INSERT INTO "suspects" VALUES(1,9,1,1686355200000000,'wild_reading','NL',6.07168874823679760588e-01);
INSERT INTO "suspects" VALUES(4,33,1,1641168000000000,'wild_reading','NL',5.02953960662812615822e-01);
INSERT INTO "suspects" VALUES(4,33,2,1646179200000000,'wild_reading','NL',9.90496678329883528668e-01);
INSERT INTO "suspects" VALUES(4,33,3,1661644800000000,'repair',NULL,0.999963411874542);
INSERT INTO "suspects" VALUES(4,36,1,1691107200000000,'wild_reading','NL',9.99082210260521685896e-01);
INSERT INTO "suspects" VALUES(4,37,1,1667433600000000,'wild_reading','NL',0.90893427166899);
INSERT INTO "suspects" VALUES(4,37,2,1692921600000000,'wild_reading','NL',9.99319295871231361161e-01);
INSERT INTO "suspects" VALUES(4,39,1,1685923200000000,'wild_reading','NL',9.98686437600195375807e-01);
INSERT INTO "suspects" VALUES(4,39,2,1700870400000000,'wild_reading','NL',0.99924302626122);
INSERT INTO "suspects" VALUES(4,41,1,1673308800000000,'wild_reading','NL',9.97779017280100877229e-01);
INSERT INTO "suspects" VALUES(4,42,1,1697500800000000,'wild_reading','NL',9.99942682399446169938e-01);
CREATE TABLE trackwear_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT trackwear_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "trackwear_version" VALUES('0003');
CREATE TABLE uploads (
	"key" INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	received_at BIGINT NOT NULL, 
	CONSTRAINT pk_uploads PRIMARY KEY ("key")
);
INSERT INTO "uploads" VALUES(1,'inspections',1797869214066552);
INSERT INTO "uploads" VALUES(2,'inspections',1797869214281120);
INSERT INTO "uploads" VALUES(3,'interventions',1797869214316778);
INSERT INTO "uploads" VALUES(4,'inspections',1797869214511619);
INSERT INTO "uploads" VALUES(5,'interventions',1797869214544019);
INSERT INTO "uploads" VALUES(6,'inspections',1797869214794676);
INSERT INTO "uploads" VALUES(7,'interventions',1797869214827941);
INSERT INTO "uploads" VALUES(8,'inspections',1797869215146577);
INSERT INTO "uploads" VALUES(9,'inspections',1797869215318464);
INSERT INTO "uploads" VALUES(10,'inspections',1797869215466761);
INSERT INTO "uploads" VALUES(11,'inspections',1797869215608446);
INSERT INTO "uploads" VALUES(12,'inspections',1797869215773818);
INSERT INTO "uploads" VALUES(13,'interventions',1797869215802848);
INSERT INTO "uploads" VALUES(14,'inspections',1797869215996295);
INSERT INTO "uploads" VALUES(15,'inspections',1797869216127019);
INSERT INTO "uploads" VALUES(16,'interventions',1797869216156210);
INSERT INTO "uploads" VALUES(17,'inspections',1797869216234773);
INSERT INTO "uploads" VALUES(18,'interventions',1797869216269768);
INSERT INTO "uploads" VALUES(19,'inspections',1797869216383026);
INSERT INTO "uploads" VALUES(20,'interventions',1797869216426322);
INSERT INTO "uploads" VALUES(21,'inspections',1797869216552856);
INSERT INTO "uploads" VALUES(22,'interventions',1797869216597406);
INSERT INTO "uploads" VALUES(23,'inspections',1797869216725991);
INSERT INTO "uploads" VALUES(24,'interventions',1797869216766922);
INSERT INTO "uploads" VALUES(25,'inspections',1797869216871325);
INSERT INTO "uploads" VALUES(26,'interventions',1797869216914056);
INSERT INTO "uploads" VALUES(27,'inspections',1797869217019957);
INSERT INTO "uploads" VALUES(28,'interventions',1797869217086868);
INSERT INTO "uploads" VALUES(29,'inspections',1797869217205465);
INSERT INTO "uploads" VALUES(30,'inspections',1797869217266054);
INSERT INTO "uploads" VALUES(31,'inspections',1797869217323483);
INSERT INTO "uploads" VALUES(32,'inspections',1797869217369019);
INSERT INTO "uploads" VALUES(33,'inspections',1797869217509282);
INSERT INTO "uploads" VALUES(34,'inspections',1797869217555590);
INSERT INTO "uploads" VALUES(35,'inspections',1797869217679962);
INSERT INTO "uploads" VALUES(36,'inspections',1797869217779198);
CREATE TABLE watermarks (
	epsilon DOUBLE NOT NULL, 
	group_key INTEGER NOT NULL, 
	tick BIGINT NOT NULL, 
	software_version TEXT NOT NULL, 
	CONSTRAINT pk_watermarks PRIMARY KEY (epsilon, group_key)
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
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('fits',24);
COMMIT;
