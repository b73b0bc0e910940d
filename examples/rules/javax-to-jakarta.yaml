# yaml-language-server: $schema=../../schemas/rules.schema.json
# Java EE to Jakarta EE 9. Put the Jakarta jars on the class path first: the old ones may stay or go.
# Strings and XML files that name a package are listed for you to edit.
rules:
  - changePackage: { from: javax.activation, to: jakarta.activation }
  - changePackage: { from: javax.batch, to: jakarta.batch }
  - changePackage: { from: javax.decorator, to: jakarta.decorator }
  - changePackage: { from: javax.ejb, to: jakarta.ejb }
  - changePackage: { from: javax.el, to: jakarta.el }
  - changePackage: { from: javax.enterprise, to: jakarta.enterprise }
  - changePackage: { from: javax.faces, to: jakarta.faces }
  - changePackage: { from: javax.inject, to: jakarta.inject }
  - changePackage: { from: javax.interceptor, to: jakarta.interceptor }
  - changePackage: { from: javax.jms, to: jakarta.jms }
  - changePackage: { from: javax.json, to: jakarta.json }
  - changePackage: { from: javax.jws, to: jakarta.jws }
  - changePackage: { from: javax.mail, to: jakarta.mail }
  - changePackage: { from: javax.persistence, to: jakarta.persistence }
  - changePackage: { from: javax.resource, to: jakarta.resource }
  - changePackage: { from: javax.security.auth.message, to: jakarta.security.auth.message }
  - changePackage: { from: javax.security.enterprise, to: jakarta.security.enterprise }
  - changePackage: { from: javax.security.jacc, to: jakarta.security.jacc }
  - changePackage: { from: javax.servlet, to: jakarta.servlet }
  - changePackage: { from: javax.validation, to: jakarta.validation }
  - changePackage: { from: javax.websocket, to: jakarta.websocket }
  - changePackage: { from: javax.ws.rs, to: jakarta.ws.rs }
  - changePackage: { from: javax.xml.bind, to: jakarta.xml.bind }
  - changePackage: { from: javax.xml.soap, to: jakarta.xml.soap }
  - changePackage: { from: javax.xml.ws, to: jakarta.xml.ws }

  # Not all of javax.annotation moves: `processing` is the JDK's, and @Nullable and its kin are JSR 305's.
  - changePackage: { from: javax.annotation.security, to: jakarta.annotation.security }
  - changePackage: { from: javax.annotation.sql, to: jakarta.annotation.sql }
  - changeType: { from: javax.annotation.Generated, to: jakarta.annotation.Generated }
  - changeType: { from: javax.annotation.ManagedBean, to: jakarta.annotation.ManagedBean }
  - changeType: { from: javax.annotation.PostConstruct, to: jakarta.annotation.PostConstruct }
  - changeType: { from: javax.annotation.PreDestroy, to: jakarta.annotation.PreDestroy }
  - changeType: { from: javax.annotation.Priority, to: jakarta.annotation.Priority }
  - changeType: { from: javax.annotation.Resource, to: jakarta.annotation.Resource }
  - changeType: { from: javax.annotation.Resources, to: jakarta.annotation.Resources }

  # Nor does javax.transaction.xa, which is the JDK's.
  - changeType: { from: javax.transaction.HeuristicCommitException, to: jakarta.transaction.HeuristicCommitException }
  - changeType: { from: javax.transaction.HeuristicMixedException, to: jakarta.transaction.HeuristicMixedException }
  - changeType:
      { from: javax.transaction.HeuristicRollbackException, to: jakarta.transaction.HeuristicRollbackException }
  - changeType:
      { from: javax.transaction.InvalidTransactionException, to: jakarta.transaction.InvalidTransactionException }
  - changeType: { from: javax.transaction.NotSupportedException, to: jakarta.transaction.NotSupportedException }
  - changeType: { from: javax.transaction.RollbackException, to: jakarta.transaction.RollbackException }
  - changeType: { from: javax.transaction.Status, to: jakarta.transaction.Status }
  - changeType: { from: javax.transaction.Synchronization, to: jakarta.transaction.Synchronization }
  - changeType: { from: javax.transaction.SystemException, to: jakarta.transaction.SystemException }
  - changeType: { from: javax.transaction.Transaction, to: jakarta.transaction.Transaction }
  - changeType: { from: javax.transaction.Transactional, to: jakarta.transaction.Transactional }
  - changeType: { from: javax.transaction.TransactionalException, to: jakarta.transaction.TransactionalException }
  - changeType: { from: javax.transaction.TransactionManager, to: jakarta.transaction.TransactionManager }
  - changeType:
      { from: javax.transaction.TransactionRequiredException, to: jakarta.transaction.TransactionRequiredException }
  - changeType:
      { from: javax.transaction.TransactionRolledbackException, to: jakarta.transaction.TransactionRolledbackException }
  - changeType: { from: javax.transaction.TransactionScoped, to: jakarta.transaction.TransactionScoped }
  - changeType:
      {
        from: javax.transaction.TransactionSynchronizationRegistry,
        to: jakarta.transaction.TransactionSynchronizationRegistry,
      }
  - changeType: { from: javax.transaction.UserTransaction, to: jakarta.transaction.UserTransaction }
