"""The words that tables are written in. A new language, or a new spelling, is an addition here and nowhere else.

Each list has a line per language: English, French, German, Swedish, Dutch, Spanish, Italian, Polish and Chinese.
A last line may add other languages. Commas part the entries, and the likelier come first. Case, accents and
punctuation don't count.
"""


def _list(text: str) -> tuple[str, ...]:
    return tuple(filter(None, (entry.strip() for entry in text.replace("\n", ",").split(","))))


# Headings that give a column its role.

SECTION = _list("""
    section, section id, id section, section name, section code, section no, section number, track section
    code section, nom section, section de voie, tronçon, id tronçon, tronçon id, code tronçon, nom tronçon
    tronçon de voie
    Abschnitt, Abschnitt ID, Abschnitts-ID, Abschnitt Nr, Abschnittsnummer, Abschnittsname, Gleisabschnitt
    Streckenabschnitt, Messabschnitt, Sektion
    segment, segment id, id segment, secteur, section ref, track segment
    row labels, étiquettes de lignes, Zeilenbeschriftungen
    avsnitt, spåravsnitt, spårsektion, delsträcka, sträcka, sektions-id
    sectie, sectie id, sectienummer, spoorsectie, spoorvak, baanvak
    tramo, id tramo, código tramo, código de tramo, tramo de vía, sección, segmento
    tratta, tratto, id tratta, codice tratta, sezione
    odcinek, nr odcinka, numer odcinka, id odcinka, odcinek toru, sekcja
    区段, 区段编号, 区段名称, 区段号, 单元, 单元编号, 單元, 區段, 路段, 区间
    troço, trecho, strekning, strækning, úsek, sect, seg, Abschnitts, Abschn
""")
# These may stand beside a role's name in a heading, as in "N° du tronçon".
FILLERS = _list("""
    id, no, n, nr, num, number, code, name, ref, of, the, numéro, nom, de, du, la, le, Nummer, des, der, del, di
    código, codice, numer, 编号, 名称
""")
EXTERNAL_ID = _list("""
    external id, external ref, external reference, asset id, asset no, asset number, asset code, equipment id
    functional location
    id externe, identifiant externe, référence externe, code externe, id GMAO, code GMAO, poste technique
    externe ID, externe Nummer, Fremdschlüssel, Anlagen-ID, Anlagennummer, Technischer Platz
    externt id, extern id, id externo, id esterno, sede tecnica, id zewnętrzne, 资产编号
""")
INSPECTION_DATE = _list("""
    inspection date, date of inspection, measurement date, date of measurement, measured at, measured on
    inspected at, inspected on, run date, survey date, recording date, test date, visit date, observation date
    date measured, date inspected, run on, running date
    date de mesure, date mesure, date de la mesure, date d'inspection, date inspection, date de relevé
    date du relevé, date relevé, date de tournée, date de passage
    Messdatum, Inspektionsdatum, Prüfdatum, Datum der Messung, Messzeitpunkt, Messtag, gemessen am
    mätdatum, mätdag, mättillfälle, besiktningsdatum
    meetdatum, datum meting, inspectiedatum
    fecha de medición, fecha medición, fecha de medida, fecha de inspección, fecha inspección
    fecha de auscultación, fecha auscultación
    data misura, data di misura, data misurazione, data rilievo, data del rilievo, data di rilievo, data ispezione
    data pomiaru, data badania, data inspekcji, data objazdu
    检测日期, 检查日期, 测量日期, 检测时间, 檢測日期
""")
DATE = _list("""
    date, Datum, date recorded, recorded, recorded on, recorded at
    date time, timestamp, date heure, date et heure, horodatage, Zeitstempel, Datum Zeit
    Datum Uhrzeit, Datum und Uhrzeit, date and time, Zeitpunkt
    fecha, fecha y hora, data e ora, data, 日期, dato
""")
DAY_OR_TIME = _list("day, jour, Tag, time, Zeit, dag, tid, tijd, día, giorno, dzień, 时间")
YEAR = _list("year, année, Jahr, år, jaar, año, anno, rok, 年")
MONTH = _list("month, mois, Monat, månad, maand, mes, mese, miesiąc, 月")
CLOCK = _list("time, time of day, heure, Uhrzeit, Zeit, tid, klockslag, tijd, hora, ora, godzina, czas, 时间")
COMPLETION_DATE = _list("""
    completion date, completed on, completed, completed at, date completed, completed date, actual date, actual
    actual finish, actual end, done on, date done, done, executed on, execution date, performed on, finished on
    date de réalisation, date réalisation, date réalisée, réalisé le, date réelle, date d'exécution
    Ausführungsdatum, ausgeführt am, erledigt am, abgeschlossen am, Ist-Datum, Ist-Termin
    utförd, utfört, utfört datum, utförandedatum
    uitgevoerd op, uitvoeringsdatum, datum uitvoering, datum gereed
    fecha de ejecución, fecha ejecución, fecha de realización, fecha real
    data esecuzione, data di esecuzione, eseguito il, data effettiva
    data wykonania, data realizacji
    完成日期, 实际日期
""")
# In a heading, these set what was done apart from what was planned, as in "Date worked" or "Actual from km".
ACTUAL = _list("""
    actual, worked, done, completed, executed, performed, achieved, delivered, tamped, réel, réelle, réalisé
    réalisée, Ist, ausgeführt, utförd, verklig, uitgevoerd, werkelijk, real, realizado, effettiva, rzeczywista, 实际
""")
PLANNED = _list("""
    planned, plan, scheduled, prévu, prévue, geplant, Soll, planerad, gepland, previsto, prevista, planowana, 计划
""")
END_DATE = _list("""
    end date, finish date, date to, to date, date fin, date de fin, Enddatum, Datum bis, slutdatum, einddatum
    fecha fin, fecha de fin, data fine, data zakończenia, 结束日期
""")
WORK_DATE = _list("""
    intervention date, date of intervention, work date, maintenance date, tamping date, tamped on, date tamped
    date d'intervention, date intervention, date des travaux, date travaux, date de bourrage
    Stopfdatum, Instandhaltungsdatum
    åtgärdsdatum, riktdatum, onderhoudsdatum, fecha de bateo, fecha de intervención, data intervento
    data rincalzatura, data podbicia, data naprawy, 作业日期, 捣固日期, 维修日期, 施工日期
""")
INDICATOR = _list("""
    indicator, indicator name, indicateur, Indikator, parameter, paramètre, variable, metric, quantity, grandeur
    Messgröße, Kenngröße, measure, measurement, mesure
    mätstorhet, grootheid, indicador, parámetro, indicatore, wskaźnik, parametr, 指标, 检测项目, 项目, 参数
""")
VALUE = _list("""
    value, valeur, Wert, Messwert, reading, measurement, mesure
    värde, mätvärde, waarde, meetwaarde, valor, valore, wartość, 数值, 值, 测量值, 检测值
""")
KIND = _list("""
    kind, type, intervention, intervention type, work, work type, activity, maintenance, type d'intervention
    nature, travaux, type de travaux, Art, Typ, Maßnahme
    type of work, kind of work, maintenance type, activity type, action
    åtgärd, åtgärdstyp, soort, soort werk, werkzaamheden, activiteit, tipo, tipo de trabajo, trabajo, actuación
    intervento, tipo intervento, lavorazione, rodzaj, rodzaj prac, rodzaj robót, 作业类型, 作业项目, 类型, 维修类型
    task, job type, operation, treatment, work description, description of work, nature des travaux, Leistung
    Tätigkeit, Arbeitsart, 作业内容
""")
GROUP = _list("group, group id, group name, groupe, Gruppe, grupp, groep, grupo, gruppo, grupa, 组, 分组")
EPSILON = _list("""
    epsilon, ε, accepted risk, risque accepté, akzeptiertes Risiko, accepterad risk, geaccepteerd risico
    riesgo aceptado, rischio accettato, akceptowane ryzyko, 可接受风险
""")
THRESHOLD = _list("""
    thresholds, threshold, limit, seuil, limite, Grenzwert, Schwellenwert, Schwellwert, Schwelle, gränsvärde
    gräns, grenswaarde, limiet, umbral, límite, soglia, próg, 限值, 阈值
    limit value, valeur limite, seuils, Grenzwerte, Eingriffsschwelle, valor límite, valore limite
""")
# A limit on one of these binds the trains.
TRAFFIC = _list("weight, load, axle, height, tonnage, time, charge, Last, Achslast, Gewicht")
INTERVENTION_LEVEL = _list("intervention, IL, maintenance, Eingriff, intervención, intervento, interwencji")
OTHER_LEVELS = _list(
    "immediate action, action immédiate, alerte, alert, warning, alarm, safety, IAL, AL, alerta"
)
LINE = _list("""
    ELR, line, line id, line no, line number, line code, line name, route, route id, subdivision
    ligne, code ligne, Strecke, Streckennummer, Strecken-Nr, Linie, bandel, bana, lijn, geocode, línea, linia
    nr linii, numer linii, 线名, 线路, 线别, 线路名称
""")
TRACK = _list("""
    track, track id, track name, voie, code voie, Gleis, Gleis Nr, Gleisnummer
    track no, track number, track code, TID, spår, spårnummer, spoor, spoornummer, vía, binario, tor, nr toru
    numer toru, 行别, 股道
""")
DIRECTION = _list("up, down, dn, pair, impair, upp, ned, par, impar, pari, dispari, 上行, 下行")
SIDE = _list("""
    rail, side, rail side, left/right, L/R, wavelength, wave band, waveband, band, chord, wavelength range
    chord length, file, file de rail, côté, longueur d'onde, Schiene, Seite, Wellenlänge, räl, sida, våglängd
    spoorstaaf, been, zijde, golflengte, carril, hilo, lado, longitud de onda, rotaia, lato, lunghezza d'onda
    tok, szyna, strona, długość fali, 股别, 左右股, 波长
""")
LEFT_OR_RIGHT = _list("""
    left, right, L, R, gauche, droite, links, rechts, vänster, höger, izquierdo, derecho, sinistra, destra, lewy
    prawy, 左, 右
""")
CHANNEL = _list("channel, channel name, signal, canal, Kanal, kanaal, canale, kanał, 通道")
STATISTIC = _list("""
    SD, std, stdev, std dev, standard deviation, sigma, σ, result, level, écart type, résultat
    Standardabweichung, Ergebnis, standardavvikelse, desviación típica, deviazione standard
    odchylenie standardowe, 标准差
""")
# A heading that spans the indicators, and is no part of their names.
MEASUREMENTS = _list("""
    measurements, readings, values, indicators, parameters, results, geometry, track geometry, standard deviations
    mesures, Messwerte, Gleislage, mätvärden, meetwaarden, mediciones, misure, pomiary
""")
WORK_STATUS = _list("""
    status, outcome, progress, statut, état, avancement, Zustand, tillstånd, toestand, estado, stato, esito, stan
    状态, stav, situação
""")
# These judge the reading, where a mere "status" may judge the track.
DATA_CHECK = _list(
    "flag, QC, QA, data quality, data status, run status, run quality, calibration, Datenqualität"
)
STATUS = (
    *WORK_STATUS,
    *DATA_CHECK,
    *_list("state, quality, qualité, Qualität, kvalitet, kwaliteit, calidad"),
)
VALID = _list("""
    valid, validity, usable, valide, validité, gültig, Gültigkeit, giltig, geldig, válido, ważny, 有效, data ok
    plausible, plausibel
""")
# Over ticks, these may judge the reading or the track.
ACCEPTED = _list("accepted, approved, verified, ok, accepté, validé, freigegeben, godkänd, aceptado")
# Headings over ticks, which keep a row or rule it out.
KEEP = _list("use, used, include, included, keep, confirmed, happened, active, verwenden")
TAMPED = _list(
    "tamped, tamping, bourré, bourrage, Stopfen, gestopft, riktad, gestopt, bateado, rincalzato, podbite"
)
# Beside a word for cancelling, these tell of the contract, and not of what happened.
TERMS = _list(
    "cost, costs, fee, charge, price, hours, delay, notice, deadline, terms, policy, coût, Kosten, Frist"
)
DROP = _list("exclude, ignore, omit, skip, discard, reject, exclure, ignorer, ignorieren")
LENGTH = _list("length, longueur, Länge, längd, lengte, longitud, lunghezza, długość, 长度")
REMARK = _list("""
    comment, comments, remark, remarks, note, notes, description, commentaire, commentaires, remarque, remarques
    Kommentar, Bemerkung, Bemerkungen, Notiz, Anmerkung, anmärkning, opmerking, opmerkingen, observaciones
    comentario, osservazioni, uwagi, 备注
""")
# What may differ between repeat runs over one section.
RUN = _list("""
    id, index, row, Nr, run, run id, run no, run number, passage, Messfahrt, operator, opérateur, vehicle, engin
    Fahrzeug, unit, unité, Einheit, upload id
    pass, repeat, replicate, trial, car, recording car, train, trolley, machine, device, inspector, weather
    source, file name, mätning, fordon, rit, meettrein, pasada, vehículo, corsa, przejazd, 车次, 检测车, 序号
""")

# Columns that often hold numbers but measure nothing. They count as measures only when chosen by name.
DESCRIPTIVE = (
    *REMARK,
    *_list("""
    id, index, row, Nr, run, run id, run no, run number, passage, Messfahrt, line, ligne, Linie, Strecke, track
    voie, Gleis, group, groupe, Gruppe, km, pk, start km, end km, km start, km end, from km, to km, pk début
    pk fin, km von, km bis, von km, bis km, milepost, latitude, longitude, lat, lon, speed, vitesse
    Geschwindigkeit, year, année, Jahr, month, mois, Monat, operator, opérateur, vehicle, engin, Fahrzeug, unit
    unité, Einheit, external id, upload id
    """),
)
# Beside track geometry, a heading with one of these words in it tells of the site or of the run, not of wear.
CIRCUMSTANCE = _list("""
    id, objectid, fid, no, nr, num, number, code, count, samples, order, class, category, speed, linespeed, vmax
    tonnage, tonnes, tons, mgt, mgtpa, emgtpa, traffic, axle, temp, temperature, humidity, rainfall, length
    radius, curvature, gradient, easting, northing, lat, latitude, lon, lng, longitude, gps, altitude, chainage
    mileage, week, quarter, year, month, age, cost, price, hours, duration, tolerance, target, alert, alarm
    design, nominal, tamped, tamping, coverage, rank, ranking, priority, band, trains, allowed, allowable
    permitted, permissible, mph, kph, kmh, days, forecast, predicted, previous, delta, trend, years, wind
    crew, gang, job, sats, satellites, hdop, gross load, IL, IAL
    numéro, vitesse, température, longueur, rayon, trafic, semaine, coût, classe
    Nummer, Geschwindigkeit, Temperatur, Schienentemperatur, Länge, Belastung, Woche, KW, Kosten, Klasse
    zulässig
    hastighet, sth, rältemperatur, längd, radie, vecka, år, snelheid, temperatuur, lengte, boogstraal, jaar
    velocidad, vel, temperatura, longitud, radio, tonelaje, semana, año, velocità, lunghezza, raggio, tonnellaggio
    anno, lp, prędkość, długość, promień, obciążenie, rok
    速度, 温度, 轨温, 长度, 半径, 编号, 序号, 总重, 里程
""")
# Languages that join their words end a compound with these.
CIRCUMSTANCE_ENDINGS = _list("""
    geschwindigkeit, temperatur, tonnen, nummer, klasse, grenzwert, hastighet, snelheid, temperatuur, gräns, grens
    temp
""")
CIRCUMSTANCE_UNITS = _list("°C, ºC, °F, km/h, mph, Mt, MGT, MBT, /yr, /year, /a")
# With one of these beside it, such a word is part of an indicator's name, as in "crack length".
WEAR = _list(
    "crack, cracks, defect, defects, fault, faults, exceedances, wear, depth, deviation, fissure, usure, Riss"
)
# Too short, or too common, to tell an indicator in a title. As a heading they do.
ALSO_GEOMETRY = _list("AL, align, Richtung, Pfeilhöhe, Querhöhe, surface, profile, warp, roughness")
# Beside an indicator's name, these may mean a figure that was worked out from it.
DERIVED = _list("change, growth, rate, increase, diff, difference, ratio, évolution, Änderung, Zuwachs")
# The usual indicators of track geometry. A title, or the name of a sheet or a file, may name one.
GEOMETRY = _list("""
    NL, NT, LL, top, level, longitudinal level, alignment, twist, gauge, cant, crosslevel, cross level, TQI, IRI
    nivellement, dressage, gauche, écartement, dévers, Längshöhe, Verwindung, Spurweite, Überhöhung
    höjdläge, sidoläge, skevning, spårvidd, hoogte, schift, scheluwte, nivelación, alineación, alabeo, ancho
    livello, allineamento, sghembo, scartamento, wichrowatość, przechyłka, 高低, 轨向, 轨距, 水平, 三角坑
""")

# Headings and cells in a table of possessions.

POSSESSION = _list("""
    possession id, possession, possession no, possession number, possession ref, possession reference
    fenêtre, fenêtre travaux, plage travaux, Sperrpause, Sperrung, Betra, spårtid, buitendienststelling, corte
    interruzione, zamknięcie, 天窗编号, id, ref, reference, no, Nr, number
""")
NIGHT = _list(
    "possession date, night, night of, start date, nuit, date début, Nacht, natt, noche, notte, noc"
)
MACHINE = _list("""
    machine, machine id, machine name, tamper, plant, engin, bourreuse, Maschine, Stopfmaschine, maskin
    máquina, bateadora, macchina, rincalzatrice, maszyna, podbijarka, 捣固车, 机械
""")
DURATION = _list("""
    working time, duration, durée, Dauer, varaktighet, duur, duración, durata, czas trwania, 时长, Sperrzeit
""")
AVAILABLE = _list("available, net, total, length, time, window, work, working, shift, 天窗")
MINUTES = _list("minutes, minute, mins, min, Minuten, minuter, minutos, minuti, minuty, 分钟")
HOURS = _list("hours, hour, hrs, hr, h, heures, Stunden, Std, timmar, uren, uur, horas, ore, godziny, 小时")
START_TIME = _list("""
    start time, time from, from time, heure début, heure de début, Startzeit, Uhrzeit von, starttid, begintijd
    hora inicio, hora de inicio, ora inizio, godzina od, 开始时间
""")
END_TIME = _list("""
    end time, finish time, time to, to time, heure fin, heure de fin, Endzeit, Uhrzeit bis, sluttid, eindtijd
    hora fin, hora de fin, ora fine, godzina do, 结束时间
""")
DECISION = _list("decision, décision, Entscheidung, beslut, besluit, decisión, decisione, decyzja")
GRANTED = _list("""
    granted, confirmed, approved, agreed, booked, available, offered, ok, accordé, accordée, confirmé, confirmée
    genehmigt, bestätigt, beviljad, toegekend, concedido, aprobado, confermato, zatwierdzone, 已批准
""")
WITHHELD = _list("""
    refused, rejected, denied, declined, withdrawn, refusé, refusée, abgelehnt, avslagen, afgewezen, denegado
    rifiutato, odrzucone, 未批准
""")

# Words in a position's heading.

START = _list("""
    start, from, begin, beginning, début, origine, pkd, de, von, Anfang, Beginn, från, van, desde, inicio
    inicial, da, dal, inizio, iniziale, od, początek, początkowy, 起点, 起始, 开始, 起, bmp
""")
END = _list("""
    end, to, finish, fin, pkf, bis, Ende, till, slut, tot, eind, einde, hasta, final, a, al, fine, finale, do
    koniec, końcowy, 终点, 终止, 结束, 止, emp
""")
POSITION = _list("""
    chainage, position, location, kilometrage, station, point, Kilometrierung, kilometrering, progressiva, progr
    kilometraż, 里程
""")
# A railway may keep these words when its positions are metric.
MILEAGE = _list("mileage, milepost")
# The whole kilometres of a recording, beside the metres past them.
POST = _list("post, posts, marker, borne, Stein, Kilometerstein, stolpe, paal, hito, cippo, słupek")
DISTANCE = _list("distance, dist, pos, x, odometer, offset, abscisse, Weg, Distanz, afstand, distancia, 距离")
LENGTH_UNITS = {
    "km": _list("km, pk, p.k., kp, pkd, pkf, kilometre, kilometres, kilometer, kilometers, kilómetro, 公里"),
    "m": _list("m, metre, metres, meter, meters, metros, metri, 米"),
    "miles": _list("mi, mile, miles, mileage, milepost, MP, BMP, EMP"),
    "yards": _list("y, yd, yds, yard, yards, yardage"),
    "chains": _list("ch, chs, chain, chains"),
    "feet": _list("ft, foot, feet"),
}

# Words in cells.

DONE = _list("""
    done, completed, complete, finished, closed, executed, performed, carried out, delivered, actual, ok, valid
    comp, teco, clsd, réalisé, réalisée, fait, terminé, terminée, effectué, clôturé, valide
    erledigt, ausgeführt, abgeschlossen, durchgeführt, fertig, gültig, utförd, utfört, klar, avslutad, giltig
    uitgevoerd, gereed, voltooid, afgerond, geldig, realizado, realizada, ejecutado, ejecutada, completado, hecho
    finalizado, terminado, válido, eseguito, eseguita, completato, fatto, concluso, wykonano, wykonane, wykonany
    zakończone, zrealizowane, 已完成, 完成, 有效
    achieved, worked, soldé, Ist, genomförd, genomfört, executado, concluído, utført, provedeno
""")
CANCELLED = _list("""
    cancelled, canceled, cancel, not done, not completed, not carried out, not executed, not performed, aborted
    abandoned, called off, annulé, annulée, non réalisé, storniert, abgesagt, ausgefallen, entfallen
    nicht ausgeführt, inställd, inställt, avbokad, ej utförd, geannuleerd, vervallen, niet uitgevoerd, cancelado
    cancelada, anulado, anulada, no realizado, annullato, annullata, non eseguito, anulowano, anulowane
    odwołane, niewykonane, nie wykonano, 已取消, 取消, 未完成, canx, Ausfall, avlyst, aflyst, zrušeno
""")
CANCELLATION = _list("""
    cancellation, annulation, Storno, Stornogrund, Ausfallgrund, cancelación, anulación, annullamento
""")
# One of these before a word for work, or for its being done, says that it was not.
NOT = _list("not, no, never, non, pas, nicht, kein, keine, ej, inte, niet, geen, nie, não")
HAPPENING = _list("""
    work, works, access, carried out, take place, took place, go ahead, travaux, effectué, effectués, réalisés
    Arbeit, Arbeiten, stattgefunden, durchgeführt, erledigt, genomförd, ejecutado, eseguito, podbito, wykonano
""")
AUXILIARY = _list("did, was, were, could, be, been, yet, wurde")
# In a remark on work, these may mean that it was not done.
TROUBLE = _list(
    "lost, failed, failure, broke down, breakdown, panne, defekt, Störung, avería, guasto, awaria"
)
PUT_OFF = _list("""
    postponed, deferred, rescheduled, on hold, verschoben, uppskjuten, uitgesteld, aplazado, suspendido, rinviato
    przełożone, 延期
""")
PENDING = PUT_OFF + _list("""
    planned, plan, scheduled, booked, pending, open, proposed, requested, to do, in progress, not started, draft
    prévu, prévue, planifié, programmé, reporté, en cours, à faire, geplant, offen, planerad, planerat, gepland
    planificado, programado, previsto, pendiente, pianificato, programmato, planowane, planowany, zaplanowane
    计划, 计划中, to be confirmed, tbc
""")
INVALID = _list("""
    invalid, inv, not valid, invalidated, void, discarded, excluded, deleted, erroneous, error, superseded, do not use
    not measured, no data, invalide, non valide, non mesuré, ungültig, verworfen, fehlerhaft
    nicht gemessen, ogiltig, ongeldig, inválido, no válido, non valido, scartato, nieważny, nieważne
    błędny, 无效
""")
# Values that no instrument gave, and the words beside them for those that one did.
COMPUTED = _list("""
    forecast, forecasts, predicted, prediction, projected, projection, estimated, estimate, interpolated
    extrapolated, prévision, estimé, Prognose, geschätzt, prognos, voorspeld, previsión, estimado, stimato
    prognoza, 预测
""")
MEASURED = _list("""
    measured, actual, observed, recorded, mesuré, gemessen, Messung, Ist, uppmätt, gemeten, medido, misurato
    zmierzone, 实测
""")
# A heading over those words that speaks of the reading itself, and not of its date or the weather.
PROVENANCE = _list(
    "data, record, row, source, origin, basis, method, or, données, origine, Quelle, Datenart, Herkunft"
)
# These may be said of a reading, or of the track. The first are more often said of the track.
FAILED = _list("bad, fail, failed, failure, fault, faulty, NOK, not ok, KO, mauvais, schlecht, Störung")
DOUBTFUL = _list(
    "rejected, suspect, unreliable, questionable, doubtful, rejeté, douteux, afgekeurd, rechazado"
)
YES = _list("yes, y, true, 1, x, ✓, ✔, oui, vrai, ja, j, wahr, sant, waar, sí, verdadero, vero, tak, 是")
NO = _list("no, n, false, 0, non, faux, nein, falsch, nej, falskt, nee, onwaar, falso, nie, 否, ✗, ✘")
# Work that restores the level of track.
RESTORING = _list("""
    tamp, stoneblow, renew, relay, reballast, ballast clean, lining, levelling, bourr, renouvel, RVB, stopf
    erneuer, umbau, spårrikt, riktning, spårbyte, stoppen, vernieuw, bateo, renova, rincalz, rinnov, podbi
    wymiana, 捣固, 大修, 清筛
""")
TOTAL = _list("""
    total, totals, subtotal, sub total, grand total, sum, average, avg, mean, totaux, sous-total, moyenne, Summe
    Gesamt, Zwischensumme, Gesamtergebnis, Mittelwert, Durchschnitt, summa, totalt, medelvärde, totaal
    gemiddelde, promedio, totale, razem, suma, średnia, 合计, 总计, 小计, 平均, 平均值
""")
# These stand for a summary only where they fill the cell.
SUMMARY = _list("""
    max, min, maximum, minimum, median, count, std, stdev, std dev, standard deviation, overall, somme, Mittel
    medel, media, máximo, mínimo, massimo, 最大值, 最小值
""")
# These do too, unless the row is filled like the others: Best is also a station.
RANKS = _list("worst, best")
NOTE = _list("""
    note, notes, NB, source, legend, end of report, end of file, page, prepared, checked, approved, signed, author
    remarque, Hinweis, Quelle, Anmerkung
    källa, bron, fuente, nota, fonte, uwaga, źródło, 注, 备注, 说明
""")
# A date under the table that is so labelled is the document's.
ISSUED = _list("""
    export, exported, printed, print, generated, created, updated, modified, saved, issued, downloaded, extract
    extracted, uploaded, imported, entered, report date, as of, revision, produced, prepared, Ausdruck, Druckdatum
    exporté, imprimé, édité, créé, exportiert, Exportdatum, gedruckt, erstellt, Stand, exporterad, utskriven
    geëxporteerd, afgedrukt, exportado, impreso, esportato, stampato, wydruk, 导出, 打印
""")
SIGNED = _list("checked, approved, signed, author")
# A date so labelled is not the day on which the track was measured or worked on.
OTHER_DATE = ISSUED + _list("""
    planned, plan, scheduled, target, due, next, last, previous, installed, laid, tamped, tamping, renewed
    calibrated, calibration, since, until
    prévu, prévue, dernier, prochain, geplant, letzte, nächste, Soll, planerad, gepland, prevista, planowana, 计划
""")
SHEET = _list("sheet, feuil, feuille, Tabelle, blad, hoja, foglio, arkusz, 工作表")
DITTO = ('"', '""', "''", "〃", "„", "“", "”", "»", '-"-', "-//-", "ditto", "idem", "dito", "do.", "同上")
WEEKDAYS = _list("""
    mon, monday, tue, tues, tuesday, wed, wednesday, thu, thur, thurs, thursday, fri, friday, sat, saturday, sun
    sunday, lun, lundi, mardi, mer, mercredi, jeu, jeudi, ven, vendredi, sam, samedi, dim, dimanche
    mo, montag, di, dienstag, mi, mittwoch, do, donnerstag, fr, freitag, sa, samstag, so, sonntag
    måndag, tisdag, onsdag, torsdag, fredag, lördag, söndag
    ma, maandag, dinsdag, wo, woensdag, donderdag, vr, vrijdag, za, zaterdag, zo, zondag
    lunes, martes, miércoles, jueves, viernes, sábado, domingo
    lunedì, martedì, mercoledì, giovedì, venerdì, sabato, domenica
    poniedziałek, wtorek, środa, czwartek, piątek, sobota, niedziela
""")
MONTHS = (
    "jan january janv janvier januar jän jänner januari ene enero gen gennaio sty styczeń stycznia",
    "feb february fév fev févr fevr février fevrier februar februari febrero febbraio lut luty lutego",
    "mar march mars mär märz mrz maerz mrt maart marzo marzec marca",
    "apr april avr avril abr abril aprile kwi kwiecień kwietnia",
    "may mai maj mei mayo mag maggio maja",
    "jun june juin juni junio giu giugno cze czerwiec czerwca",
    "jul july juil juill juillet juli julio lug luglio lip lipiec lipca",
    "aug august aoû août aout augusti augustus ago agosto sie sierpień sierpnia",
    "sep sept september septembre septiembre set settembre wrz wrzesień września",
    "oct october octobre okt oktober octubre ott ottobre paź październik października",
    "nov november novembre noviembre lis listopad listopada",
    "dec december déc décembre decembre dez dezember dic diciembre dicembre gru grudzień grudnia",
)
