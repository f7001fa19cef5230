classdef smpclab
    %SMPCLAB Run experiments in SMPC Lab, and compare your own controller with the built-in ones.
    %   LAB = SMPCLAB(URL, TOKEN) holds a lab's address and your token. Without
    %   arguments they come from the variables LAB_URL and LAB_TOKEN.
    %
    %   Example:
    %       lab = smpclab('http://127.0.0.1:8080', token);
    %       experiment = jsondecode(fileread('mine.json'));
    %       result = lab.run(experiment, @(k, x) K * x);
    %
    %   Methods:
    %       run     - Run an experiment, with your controller if you give one
    %       submit  - Start an experiment, and return its job's id at once
    %       problem - All that a controller may know
    %       control - Play the external controller of a job that waits
    %       result  - Wait for a job's result
    %
    %   This file needs MATLAB R2016b or newer, or Octave 7 or newer with curl.
    %   The lab's manual has more, under "Your own controller".

    properties
        Url
        Patience = 300 % Seconds for which a job's requests are repeated if the lab does not answer
    end

    properties (Access = private)
        Token
    end

    methods
        function lab = smpclab(url, token)
            if nargin == 0
                url = getenv('LAB_URL');
                token = getenv('LAB_TOKEN');
            end
            lab.Url = regexprep(strtrim(char(url)), '/+$', '');
            if nargin == 1 || isempty(token) || isempty(regexp(lab.Url, '^https?://', 'once'))
                error('smpclab:usage', ...
                    'Call smpclab(''http://HOST:PORT'', token), or set LAB_URL and LAB_TOKEN.');
            end
            lab.Token = strtrim(char(token));
        end

        function result = run(lab, experiment, fun, varargin)
            %RUN Run an experiment, print the verdict and the link, and return the result.
            %   RESULT = LAB.RUN(EXPERIMENT) takes a struct with an experiment file's fields.
            %
            %   RESULT = LAB.RUN(EXPERIMENT, FUN, ...) plays its external controller, with
            %   the options of the method CONTROL. Where there is none, it joins the others.
            if nargin > 2
                options = parseOptions(varargin{:});
                experiment.controllers = withExternal(experiment, options.Name);
            end
            id = lab.submit(experiment);
            if nargin > 2
                lab.control(id, fun, varargin{:});
            end
            result = lab.result(id);
        end

        function id = submit(lab, experiment)
            %SUBMIT Start an experiment, and return its job's id at once.
            if ~isfield(experiment, 'format')
                experiment.format = 1;
            end
            job = lab.request('/jobs', encode(experiment), 0);
            id = job.id;
            fprintf('Job %s\n', id);
        end

        function known = problem(lab, id)
            %PROBLEM All that a controller may know: A, B, Q, R, K, P, the limits and more.
            known = lab.ofJob(id, '/problem', '');
            known.controllers = asCell(known.controllers);
            known.schedule = asCell(known.schedule);
        end

        function control(lab, id, fun, varargin)
            %CONTROL Play an external controller to its last step, from wherever it has stopped.
            %   LAB.CONTROL(ID, FUN) calls FUN in one of these forms, for each run and step k = 0, 1, ...
            %       u = fun(k, x)
            %       [u, memory] = fun(k, x, memory)
            %       [u, memory] = fun(k, x, memory, step)
            %   x and u are columns. MEMORY is a struct of that run's own, and starts with no
            %   fields. STEP has lastInput, schedule and, with a sensor and from k = 1, y.
            %
            %   LAB.CONTROL(..., 'Vectorised', true) calls it once a step, with a column for
            %   each run in x, u, lastInput and y, and one MEMORY for all.
            %
            %   LAB.CONTROL(..., 'Name', NAME) says which to play, where several are external.
            options = parseOptions(varargin{:});
            problem = lab.problem(id);
            route = sprintf('/controllers/%d/step', externalIndex(problem, options.Name));
            if options.Vectorised
                batches = {1:problem.runs};
            else
                batches = num2cell(1:problem.runs);
            end
            memories = repmat({struct()}, size(batches));
            u = zeros(size(problem.B, 2), problem.runs);

            step = lab.ofJob(id, route, '');
            if isfield(step, 'k') && step.k > 0
                fprintf('Resuming at step %d, with an empty memory.\n', step.k);
            end
            while isfield(step, 'k')
                for i = 1:numel(batches)
                    [u(:, batches{i}), memories{i}] = ...
                        inputsOf(fun, ofRuns(step, batches{i}), memories{i});
                end
                u(:, step.diverged + 1) = 0; % Ignored, but they must be finite.
                step = lab.ofJob(id, route, sprintf('{"k":%d,"u":%s}', step.k, encodeRows(u.')));
                fprintf('.');
            end
            fprintf('\n');
        end

        function outcome = result(lab, id)
            %RESULT Wait for a job's end, print the verdict and the link, and return the result.
            %   The result of a graded attempt stays in the lab, and is empty here.
            job = lab.ofJob(id, '', '');
            shown = '';
            while any(strcmp(job.status, {'waiting', 'queued', 'running'}))
                progress = sprintf('%s: %d %%', job.status, 10 * floor(10 * job.progress));
                if ~strcmp(progress, shown)
                    disp(progress);
                    shown = progress;
                end
                pause(0.2);
                job = lab.ofJob(id, '', '');
            end
            if isfield(job, 'failure')
                error('smpclab:job', '%s', job.failure);
            elseif ~strcmp(job.status, 'done')
                error('smpclab:job', 'The job was %s.', job.status);
            end
            outcome = [];
            if isfield(job, 'verdict')
                disp(job.verdict);
                outcome = lab.ofJob(id, '/result', '');
            end
            disp(job.url);
        end
    end

    methods (Access = private)
        function answer = ofJob(lab, id, route, body)
            % It is harmless to send a step twice, so these can outlast a restart of the lab.
            answer = lab.request(['/jobs/' char(id) route], body, lab.Patience);
        end

        function answer = request(lab, route, body, patience)
            url = [lab.Url '/api/v1' route];
            started = tic;
            [status, reply] = exchange(url, lab.Token, body);
            while any(status == [0 502 503 504]) && toc(started) < patience
                fprintf('The lab at %s does not answer (%s). Trying again.\n', ...
                    lab.Url, strtrim(strtok(reply, newline)));
                pause(2);
                [status, reply] = exchange(url, lab.Token, body);
            end
            if status == 0
                error('smpclab:unreachable', 'No lab answers at %s: %s', lab.Url, reply);
            elseif status >= 300 && status < 400
                error('smpclab:refused', ...
                    '%s redirects. Use the address at which a browser shows the lab.', lab.Url);
            elseif ~strncmp(reply, '{', 1)
                error('smpclab:refused', '%s answered %d. Is that a lab''s address?', url, status);
            end
            answer = jsondecode(reply);
            if status >= 400 && isfield(answer, 'errors')
                error('smpclab:refused', '%s', strjoin({answer.errors.message}, newline));
            elseif status >= 400
                error('smpclab:refused', '%s', answer.detail);
            end
        end
    end
end

function options = parseOptions(varargin)
    parser = inputParser;
    parser.addParameter('Name', '');
    parser.addParameter('Vectorised', false);
    parser.parse(varargin{:});
    options = parser.Results;
    options.Name = char(options.Name);
end

function controllers = withExternal(experiment, name)
    if isfield(experiment, 'controllers') && ~isempty(experiment.controllers)
        controllers = asCell(experiment.controllers);
    else % What the lab compares where an experiment names no controllers
        controllers = {
            struct('name', 'MS-SMPC', 'scheme', 'ms-smpc')
            struct('name', 'IS-SMPC', 'scheme', 'is-smpc')};
    end
    if isempty(name)
        name = 'Mine';
    end
    if ~any(cellfun(@isExternal, controllers))
        controllers{end + 1} = struct('name', name, 'scheme', 'external');
    end
end

function index = externalIndex(problem, name)
    names = cellfun(@(each) each.name, problem.controllers, 'UniformOutput', false);
    external = cellfun(@isExternal, problem.controllers);
    index = find(external & (isempty(name) | strcmp(names, name))) - 1;
    if ~isscalar(index)
        error('smpclab:usage', '''Name'' must be one of the job''s external controllers: %s.', ...
            strjoin(names(external), ', '));
    end
end

function yes = isExternal(controller)
    yes = isfield(controller, 'scheme') && strcmpi(controller.scheme, 'external');
end

function step = ofRuns(step, runs)
    % The lab sends a row for each run, and MATLAB's vectors are columns.
    step.x = step.x(runs, :).';
    step.lastInput = step.lastInput(runs, :).';
    if isfield(step, 'y')
        step.y = step.y(runs, :).';
    end
end

function [u, memory] = inputsOf(fun, step, memory)
    if nargin(fun) == 2
        u = fun(step.k, step.x);
    elseif nargin(fun) == 3
        [u, memory] = fun(step.k, step.x, memory);
    else
        [u, memory] = fun(step.k, step.x, memory, step);
    end
    % An assignment would spread one number over all inputs, and hide the mistake.
    wanted = size(step.lastInput);
    if ~isreal(u) || ~(isequal(size(u), wanted) || (isvector(u) && isequal([numel(u) 1], wanted)))
        error('smpclab:input', 'At step %d the input must be real and of size %s, but its size is %s.', ...
            step.k, mat2str(wanted), mat2str(size(u)));
    end
end

function list = asCell(list)
    % jsondecode gives a struct array where all objects have the same fields, and else a cell.
    if isstruct(list)
        list = num2cell(list);
    end
end

function json = encode(value)
    % As jsonencode, but with every digit: Octave's rounds, and takes a tiny number for 0.
    if isstruct(value) && isscalar(value)
        members = cellfun(@(name) ['"' name '":' encode(value.(name))], fieldnames(value), ...
            'UniformOutput', false);
        json = ['{' strjoin(members(:).', ',') '}'];
    elseif isstruct(value) || iscell(value)
        items = cellfun(@encode, asCell(value), 'UniformOutput', false);
        json = ['[' strjoin(items(:).', ',') ']'];
    elseif ~isnumeric(value) || isempty(value)
        json = jsonencode(value);
    elseif ~isreal(value)
        error('smpclab:usage', 'The lab takes no complex numbers, such as %s.', num2str(value(1)));
    elseif isscalar(value)
        json = encodeRows(value);
        json = json(3:end - 2);
    elseif isvector(value)
        json = encodeRows(value(:).');
        json = json(2:end - 1);
    else
        json = encodeRows(value);
    end
end

function json = encodeRows(matrix)
    row = strjoin(repmat({'%.17g'}, 1, size(matrix, 2)), ',');
    listed = sprintf(['[' row '],'], full(matrix).');
    json = ['[' strrep(strrep(listed(1:end - 1), 'NaN', 'null'), 'Inf', 'Infinity') ']'];
end

function [status, reply] = exchange(url, token, body)
    % A GET, or a POST if there is a body. The status is 0 where nothing answers.
    % A proxy would get the token, and could not reach this machine's lab anyway.
    local = ~isempty(regexpi(url, '^https?://(localhost|127\.[\d.]+|\[::1\])[:/]', 'once'));
    if exist('OCTAVE_VERSION', 'builtin')
        [status, reply] = exchangeByCurl(url, token, body, local);
    else
        [status, reply] = exchangeByMatlab(url, token, body, local);
    end
    if status == 0 && ~isempty(regexpi(reply, 'certificate|SSLConnection', 'once'))
        error('smpclab:certificate', ...
            'The certificate of %s is not trusted. Check the address, or ask the lab''s admin.\n%s', ...
            url, reply);
    end
end

function [status, reply] = exchangeByMatlab(url, token, body, local)
    % webwrite would hide the reason for a refusal.
    header = matlab.net.http.HeaderField('Authorization', ['Bearer ' token]);
    if isempty(body)
        request = matlab.net.http.RequestMessage('GET', header);
    else
        payload = matlab.net.http.MessageBody();
        payload.Payload = unicode2native(body, 'UTF-8');
        header = [header, matlab.net.http.HeaderField('Content-Type', 'application/json')];
        request = matlab.net.http.RequestMessage('POST', header, payload);
    end
    options = matlab.net.http.HTTPOptions('ConvertResponse', false, 'MaxRedirects', 0, 'UseProxy', ~local);
    try
        response = request.send(url, options);
    catch failure
        status = 0;
        reply = [failure.message ' (' failure.identifier ')'];
        return
    end
    status = double(response.StatusCode);
    reply = response.Body.Data;
    if isa(reply, 'uint8')
        reply = native2unicode(reply(:).', 'UTF-8');
    end
    reply = char(reply);
end

function [status, reply] = exchangeByCurl(url, token, body, local)
    % Octave's webwrite sends only forms. A file of options keeps the token off the command line.
    quoted = @(value) ['"' strrep(strrep(value, '\', '\\'), '"', '\"') '"'];
    options = {['url = ' quoted(url)], ['header = ' quoted(['Authorization: Bearer ' token])]};
    if local
        options{end + 1} = 'noproxy = "*"';
    end
    if ~isempty(body)
        [bodyFile, deleteBody] = privateFile(body); %#ok<ASGLU>
        options{end + 1} = 'header = "Content-Type: application/json"';
        options{end + 1} = ['data-binary = ' quoted(['@' bodyFile])];
    end
    [optionsFile, deleteOptions] = privateFile(strjoin(options, newline)); %#ok<ASGLU>
    [failed, reply] = system(['curl -sS -m 120 -w "%{http_code}" -K "' optionsFile '" 2>&1']);
    status = 0;
    if ~failed
        status = str2double(reply(end - 2:end));
        reply = reply(1:end - 3);
    end
end

function [name, cleanup] = privateFile(content)
    [file, name] = mkstemp(fullfile(tempdir, 'smpclab-XXXXXX'));
    cleanup = onCleanup(@() unlink(name));
    fwrite(file, content);
    fclose(file);
end
