// Asks LivePage.cs for the rows that it lacks, draws them, and sends what the user does. It asks again only when it has drawn,
// so a slow browser sees fewer frames and holds nothing up.
(async () => {
  'use strict';

  const PAUSE_MS = 100;
  const RESET_HELD_MS = 400;
  const MOST_EVENTS = 200;
  const KMH = 3.6;
  const KN = 0.001;
  const INK = '#1c2733';
  const SOFT = '#5a6776';

  // A curve takes the first of its columns that has a value now. A plot that finds none is left out.
  const PLOTS = [
    {
      title: 'Speeds', unit: 'km/h', scale: KMH,
      curves: [{ of: ['axleN_speed_mps', 'axleN_pulse_speed_mps'] }, { of: ['speed_mps'], name: 'Train', colour: INK }, { of: ['reference_speed_mps'], name: 'Reference', colour: SOFT, dashed: true }],
    },
    { title: 'Commands against limits', unit: 'kN', scale: KN, curves: [{ of: ['axleN_allocated_n', 'axleN_command_n'] }, { of: ['axleN_limit_n'], dashed: true }] },
    { title: 'Slip', unit: 'm/s', curves: [{ of: ['axleN_slip_mps', 'axleN_estimated_slip_mps'] }] },
    { title: "Driver's demand", unit: '%', scale: 100, range: [-105, 105], curves: [{ of: ['lever'], name: 'Master controller', colour: INK }] },
    { title: 'Wheel speed sensors', unit: 'Counts', curves: [{ of: ['axleN_pulses'] }] },
    { title: 'Motor currents', unit: 'Counts', curves: [{ of: ['axleN_current'] }] },
    { title: 'Master controller and gauges', unit: 'Counts', curves: ['lever_a', 'lever_b', 'store_level', 'engine_speed'].map(name => ({ of: [name] })) },
    {
      title: 'Timing', unit: 'ms',
      curves: [{ of: ['latency_ms'], name: 'Latency of the link' }, { of: ['step_delay_ms'], name: 'Behind the wall clock' }, { of: ['step_interval_ms'], name: 'Between frames' }],
    },
  ];

  const CARDS = [['Time, s', 'time_s', 1], ['Speed, km/h', 'speed_mps', KMH], ['Reference, km/h', 'reference_speed_mps', KMH], ['Rail force, kN', 'rail_force_n', KN]];

  const byId = id => document.getElementById(id);
  const make = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };
  const sleep = ms => new Promise(resolve => setTimeout(resolve, ms));
  const numberOf = column => Number(/^(?:axle|unit)(\d+)_/.exec(column.name)?.[1] ?? 0);

  let table = null;
  let rows = [];
  let plots = [];
  let shownUnit = 1;
  let ending = null;

  const latest = name => rows.at(-1)?.[table.places.get(name)];
  const unitOf = column => (column.family.startsWith('axleN') ? table.unit_of_axle[numberOf(column) - 1] : numberOf(column) || shownUnit);
  const family = name => table.columns.filter(column => column.family === name);
  const text = (value, decimals) => (Number.isFinite(value) ? value.toFixed(decimals) : '-');

  function columnsOf(curve) {
    const choices = curve.of.map(name => family(name).filter(column => unitOf(column) === shownUnit)).filter(columns => columns.length > 0);
    return choices.find(columns => Number.isFinite(latest(columns[0].name))) ?? choices.at(-1) ?? [];
  }

  function draw(plot) {
    const times = Float32Array.from(rows, row => row[0]);
    const traces = plot.curves.flatMap((curve, i) => columnsOf(curve).map(column => {
      const [place, number] = [table.places.get(column.name), numberOf(column)];
      const name = curve.name ?? (column.family.startsWith('axleN') ? `Axle ${number}` : column.name);
      return {
        x: times,
        y: Float32Array.from(rows, row => row[place] * (plot.scale ?? 1)),
        mode: 'lines',
        line: { color: curve.colour ?? table.colours[(number > 0 ? number - 1 : i) % table.colours.length], width: 1.3, dash: curve.dashed ? '5px,3px' : 'solid' },
        name,
        uid: `${i}-${column.name}`,
        legendgroup: name,
        showlegend: !(curve.dashed && number > 0),
      };
    }));
    const nowS = Math.max(times.at(-1) ?? 0, table.window_s);
    const axis = title => ({ title: { text: title, standoff: 6 }, gridcolor: '#edf0f4', zerolinecolor: '#c9d0d9', automargin: true, exponentformat: 'none', fixedrange: !ending });
    return Plotly.react(plot.element, traces, {
      xaxis: { ...axis('Time, s'), range: [nowS - table.window_s, nowS] },
      yaxis: { ...axis(plot.unit), range: plot.range && [...plot.range], rangemode: 'tozero' },
      margin: { l: 56, r: 8, t: 26, b: 36 },
      font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: SOFT },
      showlegend: true,
      legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', traceorder: 'normal', itemdoubleclick: false, font: { size: 11 } },
      hovermode: ending ? 'x unified' : false,
      uirevision: table.number,
    }, { responsive: true, displayModeBar: false, showTips: false });
  }

  function latchedFaults() {
    const ofAxles = family('axleN_fault').filter(column => latest(column.name) > 0).map(column => `Axle ${numberOf(column)} ${table.fault_names[latest(column.name)]}`);
    const ofUnits = family('unitN_faults').flatMap(column => Object.entries(table.fault_names)
      .filter(([code]) => (latest(column.name) & (1 << code)) !== 0).map(([, name]) => `Unit ${numberOf(column)} ${name}`));
    return [...ofAxles, ...ofUnits];
  }

  function showFigures() {
    const card = (title, value, className = '') => make('section', { className }, make('h3', {}, title), make('div', {}, make('b', {}, value)));
    const faults = latchedFaults();
    byId('cards').replaceChildren(
      ...CARDS.filter(([, name]) => table.places.has(name)).map(([title, name, scale]) => card(title, text(latest(name) * scale, 1))),
      ...table.places.has('unit1_faults') ? [card('Latched faults', faults.join(', ') || 'None', faults.length > 0 ? 'faults alarm' : 'faults')] : []);
    byId('link').hidden = table.figure_count === 0;
    byId('figures').replaceChildren(...table.figures.map(column =>
      make('tr', {}, make('td', {}, column.name), make('td', { className: 'number' }, text(latest(column.name), Number.isInteger(latest(column.name)) ? 0 : column.decimals)))));
  }

  const drawAll = () => Promise.all(plots.map(draw));

  /** The plot of any column, with its list. */
  function anyColumn() {
    const columns = table.columns.slice(1, table.columns.length - table.figure_count);
    const list = make('select', { ariaLabel: 'Column' }, ...[...new Set(columns.map(column => column.family))].map(name => new Option(name, name)));
    const help = make('p');
    const plot = { title: 'Any column', unit: '', extras: [list, help] };
    const choose = () => {
      plot.curves = [{ of: [list.value] }];
      help.textContent = family(list.value)[0].description;
    };
    list.value = columns.find(column => column.name.includes('_own_'))?.family ?? list.value;
    list.onchange = () => {
      choose();
      draw(plot);
    };
    choose();
    return plot;
  }

  function begin(described) {
    plots.forEach(plot => Plotly.purge(plot.element));
    table = { ...described, places: new Map(described.columns.map((column, i) => [column.name, i])), figures: described.columns.slice(described.columns.length - described.figure_count) };
    rows = [];
    plots = [...PLOTS.filter(plot => plot.curves.some(curve => columnsOf(curve).length > 0)), anyColumn()];
    plots.forEach(plot => Object.assign(plot, { element: make('div', { className: 'plot' }) }));
    byId('plots').replaceChildren(...plots.map(plot => make('figure', {}, make('figcaption', {}, make('b', {}, plot.title), ...plot.extras ?? []), plot.element)));

    const units = [...new Set(table.unit_of_axle)];
    const press = () => [...byId('units').children].forEach((button, i) => button.setAttribute('aria-pressed', units[i] === shownUnit));
    byId('units').hidden = units.length < 2;
    byId('units').replaceChildren(...units.map(unit => make('button', {
      onclick: () => {
        shownUnit = unit;
        press();
        drawAll();
      },
    }, `Unit ${unit}`)));
    press();
    if (table.controls) {
      addControls(table.controls, units);
    }
  }

  function addRows(base64) {
    const values = new Float32Array(Uint8Array.from(atob(base64), letter => letter.charCodeAt(0)).buffer);
    for (let at = 0; at < values.length; at += table.columns.length) {
      rows.push(values.subarray(at, at + table.columns.length));
    }

    const fromS = rows.at(-1)?.[0] - table.window_s;
    rows = rows.filter(row => row[0] >= fromS);
  }

  // Actions go one at a time, so that they arrive in order. Of the moves of the master controller that wait, only the last matters.
  const waiting = [];
  let isSending = false;
  let isDriving = false;

  async function send(action, isMove = false) {
    if (isMove && waiting.at(-1)?.isMove) {
      waiting.pop();
    }

    waiting.push({ action, isMove });
    if (isSending) {
      return;
    }

    for (isSending = true; waiting.length > 0;) {
      const body = JSON.stringify(waiting.shift().action);
      const answer = await fetch('action', { method: 'POST', headers: { 'Content-Type': 'application/json' }, body }).catch(() => null);
      Object.assign(byId('refusal'), { hidden: answer?.ok ?? false, textContent: `Not done: ${await answer?.text() ?? 'the tool does not answer.'}` });
    }

    isSending = false;
  }

  function showLever(percent) {
    byId('lever').value = percent;
    byId('demand').value = byId('lever').value;
  }

  function addControls(controls, units) {
    let emergency = false;
    const drive = (more = {}, isMove = false) => {
      isDriving = true;
      send({ driver: { at_s: 0, demand: byId('lever').value / 100, emergency, stop_ahead: byId('stop-ahead').checked, ...more } }, isMove);
    };
    const move = (percent, isEmergency = false) => {
      emergency = isEmergency;
      showLever(percent);
      drive({}, !isEmergency);
    };
    byId('lever').oninput = () => move(byId('lever').value);
    byId('neutral').onclick = () => move(0);
    byId('emergency').onclick = () => move(-100, true);
    byId('stop-ahead').onchange = () => drive();
    byId('stop').onclick = () => send({ stop: true });
    byId('reset').onclick = () => {
      drive({ reset_faults: true });
      setTimeout(drive, RESET_HELD_MS);
    };

    const [rail, fault] = [byId('rail').elements, byId('fault').elements];
    rail.condition.append(...controls.rails.map(name => new Option(name, name)));
    fault.kind.append(...controls.faults.map(each => new Option(each.kind, each.kind)));
    fault.axle.append(...table.unit_of_axle.map((_, i) => new Option(`Axle ${i + 1}`, i + 1)));
    fault.unit.append(...units.map(unit => new Option(`Unit ${unit}`, unit)));
    fault.kind.onchange = () => {
      const { is_of_an_axle: isOfAnAxle, size } = controls.faults[fault.kind.selectedIndex];
      Object.assign(fault.axle, { hidden: !isOfAnAxle, disabled: !isOfAnAxle });
      Object.assign(fault.unit, { hidden: isOfAnAxle, disabled: isOfAnAxle });
      Object.assign(fault.size, { disabled: !size, value: '', placeholder: size?.default ?? '', title: size?.meaning ?? '' });
      fault.size.parentElement.hidden = !size;
    };
    fault.kind.onchange();
    for (const key of ['rail', 'fault']) {
      byId(key).onsubmit = event => {
        event.preventDefault();
        const given = [...new FormData(byId(key))].filter(([, value]) => value !== '').map(([name, value]) => [name, Number.isNaN(Number(value)) ? value : Number(value)]);
        send({ [key]: { at_s: 0, ...Object.fromEntries(given) } });
      };
    }

    byId('ahead').hidden = !controls.has_stop_ahead;
    byId('controls').hidden = false;
  }

  function showEvents(events) {
    const list = byId('events');
    events.forEach(event => list.prepend(make('li', { className: event.is_alarm ? 'alarm' : '' }, event.text)));
    [...list.children].slice(MOST_EVENTS).forEach(item => item.remove());
  }

  for (let [nextRow, nextEvent] = [0, 0]; !ending; await sleep(PAUSE_MS)) {
    const state = await fetch(`state?table=${table?.number ?? 0}&row=${nextRow}&event=${nextEvent}`).then(answer => answer.json())
      .catch(() => ({ title: byId('title').textContent, rows: '', events: [], ending: 'The tool no longer answers.' }));
    [ending, nextRow, nextEvent] = [state.ending, state.next_row, (state.events.at(-1)?.number ?? nextEvent - 1) + 1];
    byId('title').textContent = state.title;
    document.title = `${state.title} · LocoCtrl`;
    showEvents(state.events);
    if (state.table) {
      begin(state.table);
    }

    if (table && (state.rows || state.table || ending)) {
      addRows(state.rows);
      if (!isDriving && rows.length > 0 && table.controls) {
        showLever(100 * latest('lever'));
      }

      showFigures();
      await drawAll();
    }

    byId('status').textContent = ending ?? (rows.length > 0 ? 'Live.' : 'Waiting for the first step.');
  }

  byId('controls').disabled = true;
  document.body.dataset.ended = '';
})();
